package io.fareswitch.bench;

import io.fareswitch.bench.measure.Overheads;
import io.fareswitch.bench.measure.Plan;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "overheads",
        description = "Measure what scraping the metrics costs, or with --token what hardware keys do.")
final class OverheadsCommand extends Measurement {
    @Option(names = "--rounds", paramLabel = "N", description = "How many (default: 9).")
    private int rounds = 9;

    @Option(names = "--seconds", paramLabel = "S", description = "Of each case in each round (default: 2).")
    private double seconds = 2;

    @Option(names = "--every", paramLabel = "MS", description = "Between two scrapes (default: 1000).")
    private int everyMs = 1000;

    @Option(
            names = "--token",
            paramLabel = "LIBRARY",
            description = "A PKCS#11 library. Test keys are left in its token.")
    private @Nullable Path library;

    @Option(names = "--label", paramLabel = "TEXT", description = "The token's label.")
    private @Nullable String label;

    @Option(names = "--pin-file", paramLabel = "FILE", description = "Holds the token's PIN.")
    private @Nullable Path pinFile;

    @Mixin
    private SettingsOption settings;

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        require(rounds > 0 && seconds > 0 && everyMs > 0, "every number must be above 0");
        require(
                (library == null) == (label == null) && (library == null) == (pinFile == null),
                "--token, --label and --pin-file go together");
        Plan plan = new Plan(
                rounds, seconds, 2.5 * seconds, 1, settings.with(jvmOptions), List.of(), List.of(256, 1024), false);
        Overheads overheads = new Overheads(plan, workspace, report);
        if (library != null && label != null && pinFile != null) {
            overheads.ofToken(library, label, pinFile);
        } else {
            overheads.ofScraping(Duration.ofMillis(everyMs));
        }
        return true;
    }
}
