package io.fareswitch.bench;

import io.fareswitch.bench.measure.OfflineDay;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "offline",
        description = "Measure days of rides that come by file, with TACs checked, under a 512 MB heap.")
final class OfflineCommand extends Measurement {
    @Option(
            names = "--days",
            split = ",",
            paramLabel = "N",
            defaultValue = "1000000,10000000",
            description = "Rides in each day (default: ${DEFAULT-VALUE}).")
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
        List<String> options = new ArrayList<>(List.of("-Xmx512m"));
        options.addAll(jvmOptions);
        new OfflineDay(settings.with(options), disk, workspace, report).run(days);
        return true;
    }
}
