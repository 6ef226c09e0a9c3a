package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.keystore.PrivateFiles;
import io.fareswitch.journal.DurableFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Split a stored key into component files, one for each custodian.")
final class KeysExportCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Mixin
    private KeysCommand.ComponentsOption components;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write the files.")
    private Path directory;

    @Override
    public Integer call() throws IOException {
        KeyLabel label = target.label();
        ClearKey key = KeySettings.of(config.file).store().read().get(label);
        if (key == null) {
            throw new RefusedException("the store has no " + label);
        }
        List<Path> files = IntStream.rangeClosed(1, components.count)
                .mapToObj(number -> directory.resolve(label.member() + "-" + label.name() + "-" + number + ".txt"))
                .toList();
        for (Path file : files) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new RefusedException(file + " exists already; nothing was written");
            }
        }
        DurableFiles.createDirectories(directory);
        List<ClearKey> parts = key.split(files.size());
        for (int i = 0; i < files.size(); i++) {
            String text = String.join(
                    "\n",
                    "# Component " + (i + 1) + " of " + files.size() + " of the " + label + ": " + parts.get(i),
                    "# The key is the XOR of its components: " + key,
                    parts.get(i).hex().replaceAll("(.{4})(?!$)", "$1 "),
                    "");
            PrivateFiles.create(files.get(i), text.getBytes(StandardCharsets.UTF_8));
            out().println(files.get(i) + ": " + parts.get(i));
        }
        out().println("Together they are the " + label + ": " + key + ".");
        out().println("Send each by a different way to a different person, then delete it.");
        return 0;
    }
}
