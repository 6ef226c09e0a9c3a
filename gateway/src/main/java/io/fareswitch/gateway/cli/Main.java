package io.fareswitch.gateway.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            DemoCommand.class,
            InitCommand.class,
            ConfigCommand.class,
            KeysCommand.class,
            RunCommand.class,
            StatusCommand.class,
            ReloadCommand.class,
            MembersCommand.class,
            AdvicesCommand.class,
            ConsoleCommand.class,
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
            SimulateCommand.class,
            CertifyCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ArchiveCommand.class,
            CompletionCommand.class,
            BenchCommand.class);

    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        // Scripts read the numbers that are printed.
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        StandardOutput stdout = new StandardOutput();
        CommandLine command = commandLine(arguments).setOut(new PrintWriter(stdout, true, StandardCharsets.UTF_8));
        int exitCode = command.execute(arguments);
        command.getOut().flush();
        stdout.loss().ifPresent(why -> command.getErr().println("fareswitch: the output is not complete: " + why));
        System.exit(exitCode == 0 && stdout.loss().isPresent() ? FAILED : exitCode);
    }

    /** Reading every command's options takes half a second, so the others are left out if the arguments name one. */
    static CommandLine commandLine(String... arguments) {
        CommandLine main = new CommandLine(new Main());
        named(SUBCOMMANDS, arguments, 0).forEach(main::addSubcommand);
        CommandLine replay = main.getSubcommands().get("replay");
        if (replay != null) {
            named(ReplayCommand.SUBCOMMANDS, arguments, 1).forEach(replay::addSubcommand);
        }
        return main.setExpandAtFiles(false)
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((mistake, given) -> Failures.ofUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.ofWork(failure, command.getErr()));
    }

    private static List<Class<?>> named(List<Class<?>> commands, String[] arguments, int place) {
        List<Class<?>> named = commands.stream()
                .filter(command -> place < arguments.length
                        && command.getAnnotation(Command.class).name().equals(arguments[place]))
                .toList();
        return named.isEmpty() ? commands : named;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fareswitch " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
