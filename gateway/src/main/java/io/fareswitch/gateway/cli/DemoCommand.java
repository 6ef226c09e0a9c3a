package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.demo.Demo;
import io.fareswitch.gateway.demo.Showcase;
import io.fareswitch.gateway.log.Log;
import io.fareswitch.gateway.simulator.Route;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Run a simulated day over real sockets, and show who owes whom.")
final class DemoCommand extends Subcommand {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A new or empty directory for the journal and the files. Default: a temporary one.")
    private @Nullable Path root;

    @Option(names = "--serve", description = "Then keep the network running, with the console, until Ctrl-C.")
    private boolean serve;

    @Override
    public Integer call() throws IOException {
        // The story tells what the switch's log would.
        System.getProperties().putIfAbsent(Log.LEVEL, "error");
        DataDirectory data = new DataDirectory(root == null ? Files.createTempDirectory("fareswitch-") : empty(root));
        Demo.Outcome outcome = Demo.run(data, out());
        String date = DataDirectory.date(outcome.day().publication().day());
        out().printf("%nWho owes whom for settlement day %s%n%n%s%n%n", date, Positions.table(outcome.day()));
        List<ClearedDay.Position> disputed = outcome.disputed();
        for (ClearedDay.Position position : disputed) {
            err().printf(
                            "fareswitch: %s's own books say %s yuan, but %s was cleared%n",
                            position.name(),
                            Positions.yuan(outcome.ownNetsFen().getOrDefault(position.member(), 0L)),
                            Positions.yuan(position.netFen()));
        }
        if (disputed.isEmpty()) {
            out().println("Each city kept its own books, and they agree with these nets to the fen.");
        }
        out().printf("%n%s%n", whereAndHowFast(data, date, outcome));
        if (!disputed.isEmpty()) {
            return Main.FAILED;
        }
        return serve ? serve(new Showcase(outcome)) : 0;
    }

    private int serve(Showcase showcase) {
        Table table = new Table("<<")
                .row("Console", "http://" + Route.text(showcase.centre().adminAddress()) + "/")
                .row("Users", "operator, auditor; and the members shanghai, nanjing and hangzhou")
                .row("Password", showcase.password())
                .row("Disputes", showcase.disputes() + ", for nanjing to upload");
        return Termination.await(
                showcase.centre(),
                err(),
                () -> out().printf("%nThe network is ready, and runs until Ctrl-C.%n%n%s%n", table));
    }

    private static Table whereAndHowFast(DataDirectory data, String date, Demo.Outcome outcome) {
        Demo.Latency latency = outcome.latency();
        return new Table("<<")
                .row(
                        "Latency",
                        "median " + millis(latency.median()) + ", 99th percentile " + millis(latency.p99())
                                + ", longest " + millis(latency.longest()))
                .row(
                        "",
                        String.format(
                                Locale.ROOT, "over %,d evening fares, from gate to issuer and back,", latency.rides()))
                .row("", "with the journal synced to disk each way")
                .row("Files", data.out().resolve("<member>").resolve(date))
                .row("Journal", data.journal())
                .row("Settings", outcome.configuration())
                .row(
                        "Try next",
                        "./fareswitch replay verify --data " + forShell(data.root()) + " --certificate "
                                + forShell(data.root().resolve(Demo.CERTIFICATE)));
    }

    private static Path empty(Path directory) throws IOException {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new RefusedException(directory + " is a file, and the demo needs a new or empty directory");
        }
        try (Stream<Path> entries = Files.list(Files.createDirectories(directory))) {
            if (entries.findAny().isPresent()) {
                throw new RefusedException(directory + " is not empty, and the demo needs a new or empty directory");
            }
        }
        return directory;
    }

    private static String millis(Duration duration) {
        return String.format(Locale.ROOT, "%.2f ms", duration.toNanos() / 1e6);
    }

    private static String forShell(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
