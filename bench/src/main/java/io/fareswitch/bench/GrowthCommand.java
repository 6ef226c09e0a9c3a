package io.fareswitch.bench;

import io.fareswitch.bench.measure.Growth;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "growth",
        description = "Measure throughput, memory, journal size, restart and clearing for days of several sizes.")
final class GrowthCommand extends Measurement {
    @Option(
            names = "--days",
            split = ",",
            paramLabel = "N",
            defaultValue = "1000000,10000000",
            description = "Transactions in each day (default: ${DEFAULT-VALUE}).")
    private List<Integer> days;

    @Option(names = "--disk", description = "Run at disk durability instead of process.")
    private boolean disk;

    @Mixin
    private SettingsOption settings;

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        require(
                days.stream().allMatch(day -> day > 0 && day <= Traffic.LIMIT),
                "--days must be from 1 to " + Traffic.LIMIT);
        new Growth(settings.with(jvmOptions), workspace, report).run(days, disk);
        return true;
    }
}
