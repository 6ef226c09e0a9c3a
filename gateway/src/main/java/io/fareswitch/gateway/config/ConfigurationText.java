package io.fareswitch.gateway.config;

import io.fareswitch.replay.layout.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** From the bytes of a configuration file to its tables. */
final class ConfigurationText {
    private static final int MAX_BYTES = 1024 * 1024;

    private ConfigurationText() {}

    static Section parse(Path file) {
        String text = text(bytes(file));
        if (text.indexOf(0) >= 0) {
            throw new ConfigurationException(file + " is not a text file");
        }
        if (text.isBlank()) {
            throw new ConfigurationException(file + " is empty");
        }
        TomlParseResult toml;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new ConfigurationException(file + " has brackets nested too deeply");
        } catch (RuntimeException | AssertionError e) {
            throw tripped(file, text.lines().toList());
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().stream()
                    .min(Comparator.comparingInt(each -> each.position().line()))
                    .orElseThrow();
            int number = error.position().line();
            String line = text.lines().skip(number - 1L).findFirst().orElse("");
            throw new ConfigurationException(
                    file + ", line " + number + ": " + Typing.explain(line, String.valueOf(error.getMessage())));
        }
        return new Section(file, toml);
    }

    /** The parser can throw while it recovers from an error, a bad escape for one, and then it gives no line. */
    private static ConfigurationException tripped(Path file, List<String> lines) {
        int passes = 0;
        int trips = lines.size();
        while (trips - passes > 1) {
            int middle = (passes + trips) / 2;
            try {
                Toml.parse(String.join("\n", lines.subList(0, middle)) + "\n");
                passes = middle;
            } catch (RuntimeException | AssertionError e) {
                trips = middle;
            }
        }
        String line = lines.get(trips - 1);
        return new ConfigurationException(
                file + ", line " + trips + ": " + Typing.explain(line, line.contains("\\") ? "escape" : ""));
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new ConfigurationException(file + " is over the limit of 1 MB for a configuration file");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new ConfigurationException("cannot read " + file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new ConfigurationException("cannot read " + file + ": permission is denied");
        } catch (IOException e) {
            throw new ConfigurationException(
                    "cannot read " + file + ": " + (Files.isDirectory(file) ? "it is a directory" : e.getMessage()));
        }
    }

    /** Bytes that are not of the encoding become {@link Typing#UNDECODED}, which only a comment may hold. */
    private static String text(byte[] bytes) {
        return new String(bytes, encoding(bytes))
                .replaceAll("\\A\\x{FEFF}+|\\x1A\\z", "")
                .replaceAll("\r\r?\n|\r", "\n");
    }

    /** By the byte-order mark, or else by where the zeros of a first, ASCII character fall. */
    private static Charset encoding(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return bytes[2] == 0 && bytes[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return isChinese(bytes) ? Encodings.GB18030 : StandardCharsets.UTF_8;
    }

    /**
     * Whether it is GB18030 and not UTF-8. Big5 or a Western code page may decode as GB18030 too, but into characters
     * that are hardly ever used, so most must be among the common ones.
     */
    private static boolean isChinese(byte[] bytes) {
        if (new String(bytes, StandardCharsets.UTF_8).indexOf(Typing.UNDECODED) < 0) {
            return false;
        }
        String text = new String(bytes, Encodings.GB18030);
        if (text.indexOf(Typing.UNDECODED) >= 0) {
            return false;
        }
        int[] wide = text.codePoints().filter(point -> point >= 0x80).toArray();
        return 3 * IntStream.of(wide).filter(ConfigurationText::isCommon).count() >= 2L * wide.length;
    }

    /** GB 2312's punctuation and first level; or four bytes, as no other code page writes. */
    private static boolean isCommon(int point) {
        byte[] code = Character.toString(point).getBytes(Encodings.GB18030);
        int row = Byte.toUnsignedInt(code[0]);
        return code.length == 4
                || (Byte.toUnsignedInt(code[1]) >= 0xA1
                        && ((row >= 0xA1 && row <= 0xA3) || (row >= 0xB0 && row <= 0xD7)));
    }
}
