package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.keystore.UnusableStoreException;
import io.fareswitch.journal.DamagedJournalException;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code fareswitch} command. */
@Command(
        name = "fareswitch",
        description = "The switching and clearing centre of a transit-card network.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            KeysCommand.class,
            RunCommand.class,
            StatusCommand.class,
            CutoffCommand.class,
            ReplayCommand.class,
            BenchCommand.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, command.getErr()));
    }

    /** What a user can mend gets one line. Anything else is a bug, and keeps its stack. */
    private static int explain(Exception failure, PrintWriter err) throws Exception {
        boolean misconfigured = failure instanceof ConfigurationException || failure instanceof UnusableStoreException;
        if (misconfigured
                || failure instanceof RefusedException
                || failure instanceof ReplayException
                || failure instanceof DamagedJournalException) {
            err.println("fareswitch: " + failure.getMessage());
        } else if (failure instanceof UncheckedIOException unchecked) {
            err.println("fareswitch: " + unchecked.getMessage() + ": " + unchecked.getCause());
        } else if (failure instanceof IOException) {
            err.println("fareswitch: " + (failure.getClass() == IOException.class ? failure.getMessage() : failure));
        } else {
            throw failure;
        }
        return misconfigured ? WRONG_USAGE : FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fareswitch " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
