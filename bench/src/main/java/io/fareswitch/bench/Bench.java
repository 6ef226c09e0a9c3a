package io.fareswitch.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code fareswitch bench} command. This process is the load generator; each switch gets another. */
@Command(
        name = "fareswitch bench",
        description = "Measure fareswitch, alone and beside its rivals. Progress goes to standard error.",
        subcommands = {
            CompareCommand.class,
            GrowthCommand.class,
            OfflineCommand.class,
            TerminalsCommand.class,
            AuditCommand.class,
            OverheadsCommand.class,
            MicroCommand.class
        })
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, command));
    }

    private static int explain(Exception failure, CommandLine command) throws Exception {
        if (failure instanceof BenchException) {
            command.getErr().println("fareswitch bench: " + failure.getMessage());
        } else if (failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof CompletionException) {
            command.getErr().println("fareswitch bench: " + failure);
        } else {
            throw failure;
        }
        return 1;
    }
}
