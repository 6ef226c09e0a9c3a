package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.replay.DataDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Answer from the journal alone, with no running switch. Only statistics needs a key.")
final class ReplayCommand {
    static final List<Class<?>> SUBCOMMANDS = List.of(
            ReplayTraceCommand.class,
            ReplayStateCommand.class,
            ReplayActionsCommand.class,
            ReplayExportCommand.class,
            ReplayFilesCommand.class,
            ReplayReconcileCommand.class,
            ReplayReportCommand.class,
            ReplaySessionsCommand.class,
            ReplayStatisticsCommand.class,
            ReplayWhatIfCommand.class,
            ReplayVerifyCommand.class,
            ReplayVerifyStatisticsCommand.class);

    /** The option of every command that needs only a journal. */
    static final class DataOption {
        @Option(names = "--data", required = true, paramLabel = "DIR", description = "A switch's data directory.")
        private Path root;

        DataDirectory directory() {
            if (Files.notExists(root)) {
                throw new ConfigurationException(root + ": no such directory");
            }
            if (Files.isRegularFile(root)) {
                throw new ConfigurationException(root + " is a file; --data takes the directory that holds journal/");
            }
            DataDirectory data = new DataDirectory(root);
            if (data.storage().segments().isEmpty()) {
                throw new ConfigurationException(root + " is not a data directory: there is no journal in it");
            }
            return data;
        }
    }
}
