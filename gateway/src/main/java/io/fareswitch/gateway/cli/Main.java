package io.fareswitch.gateway.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code fareswitch} command. */
@Command(
        name = "fareswitch",
        description = "The switching and clearing centre of a transit-card network.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:Done.", "1:A check failed, or the work was refused.", "2:Wrong usage or configuration."},
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            KeysCommand.class,
            RunCommand.class,
            StatusCommand.class,
            CutoffCommand.class,
            SessionCommand.class,
            CardsCommand.class,
            GreyCommand.class,
            AgentsCommand.class,
            FilesCommand.class,
            SuspectsCommand.class,
            DisputesCommand.class,
            ReplayCommand.class,
            InspectCommand.class,
            BenchCommand.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Scripts read the numbers that are printed.
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        StandardOutput stdout = new StandardOutput();
        CommandLine command = commandLine().setOut(new PrintWriter(stdout, true, StandardCharsets.UTF_8));
        int exitCode = command.execute(arguments);
        command.getOut().flush();
        stdout.loss().ifPresent(why -> command.getErr().println("fareswitch: the output is not complete: " + why));
        System.exit(exitCode == 0 && stdout.loss().isPresent() ? FAILED : exitCode);
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((mistake, arguments) -> Failures.ofUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.ofWork(failure, command.getErr()));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fareswitch " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
