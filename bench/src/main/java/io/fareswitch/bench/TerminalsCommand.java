package io.fareswitch.bench;

import io.fareswitch.bench.measure.TerminalCrowd;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "terminals",
        description = "Measure the members' latency with no terminals, and with thousands connected.")
final class TerminalsCommand extends Measurement {
    @Option(
            names = "--terminals",
            paramLabel = "N",
            defaultValue = "5000",
            description = "How many, half of each kind (default: ${DEFAULT-VALUE}).")
    private int terminals;

    @Option(
            names = "--top-ups",
            paramLabel = "N",
            defaultValue = "200",
            description = "Each second, among them all (default: ${DEFAULT-VALUE}).")
    private int topUps;

    @Option(
            names = "--load",
            paramLabel = "N",
            defaultValue = "5000",
            description = "The members' transactions each second (default: ${DEFAULT-VALUE}).")
    private int load;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            defaultValue = "5",
            description = "Of each case in each round (default: ${DEFAULT-VALUE}).")
    private int seconds;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            defaultValue = "5",
            description = "How many (default: ${DEFAULT-VALUE}).")
    private int rounds;

    @Option(names = "--disk", description = "Run at disk durability instead of process.")
    private boolean disk;

    @Mixin
    private SettingsOption settings;

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        require(terminals > 0 && terminals <= 10_000, "--terminals must be from 1 to 10000");
        require(
                IntStream.of(topUps, load, seconds, rounds).allMatch(value -> value > 0),
                "every number must be above 0");
        TerminalCrowd crowd = new TerminalCrowd(terminals, topUps, load, seconds);
        require(crowd.transactions(rounds) < Traffic.LIMIT / 2.0, "that is too many transactions for one day");
        crowd.run(settings.with(jvmOptions), disk, rounds, workspace, report);
        return true;
    }
}
