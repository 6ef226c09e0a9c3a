package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.backup.Backup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backup", description = "Take a consistent copy of the centre, while it runs or not.")
final class BackupCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty directory.")
    private Path home;

    @Option(
            names = "--reuse",
            paramLabel = "DIR",
            description = "An earlier backup on the same file system, to share what has not changed.")
    private @Nullable Path reuse;

    @Override
    public Integer call() throws IOException {
        Backup.Taken taken;
        try (Meter meter = Meter.on(err())) {
            taken = Backup.take(config.file, home, Optional.ofNullable(reuse), meter);
        }
        out().println("Backed up " + taken.files() + " files to " + home
                + (reuse == null ? "" : ", sharing " + taken.shared() + " with " + reuse) + ".");
        out().println(taken.reach().inWords());
        if (taken.hasKeyStore()) {
            out().println("The key store is in it. Its passphrase is not: keep that apart.");
        }
        return 0;
    }
}
