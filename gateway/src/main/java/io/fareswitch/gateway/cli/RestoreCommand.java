package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.backup.Restore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Check a backup, and make a data directory of it.")
final class RestoreCommand extends Subcommand {
    @Parameters(paramLabel = "BACKUP", description = "The directory that \"backup\" wrote.")
    private Path home;

    @Option(names = "--data", required = true, paramLabel = "DIR", description = "A new or empty directory.")
    private Path data;

    @Override
    public Integer call() throws IOException {
        if (!Files.isDirectory(home)) {
            throw wrongUsage(home + ": no such directory");
        }
        Restore.Restored restored;
        try (Meter meter = Meter.on(err())) {
            restored = Restore.from(home, data, meter);
        }
        out().println("Restored " + data + ".");
        out().println(restored.reach().inWords());
        out().println("Whatever happened after that record is not in it: reconcile with the members before the next"
                + " cutoff.");
        out().println("Checked too, to be copied back if they were lost:");
        restored.beside().forEach(file -> out().println("  " + file));
        return 0;
    }
}
