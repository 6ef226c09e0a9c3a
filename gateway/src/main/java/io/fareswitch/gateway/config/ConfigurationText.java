package io.fareswitch.gateway.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** From the bytes of a configuration file to its tables. */
final class ConfigurationText {
    private ConfigurationText() {}

    static Section parse(Path file) {
        TomlParseResult toml = Toml.parse(text(file));
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new ConfigurationException(file + ", line " + error.position().line() + ": " + error.getMessage());
        }
        return new Section(file, "", toml, 1);
    }

    private static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (NoSuchFileException e) {
            throw new ConfigurationException("cannot read " + file + ": no such file");
        } catch (IOException e) {
            throw new ConfigurationException("cannot read " + file + ": " + e);
        }
    }
}
