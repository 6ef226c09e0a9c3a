package io.fareswitch.bench;

import io.fareswitch.bench.measure.Comparison;
import io.fareswitch.bench.measure.Plan;
import io.fareswitch.bench.report.Key;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack.Tuning;
import io.fareswitch.bench.stack.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Run fareswitch and its rivals side by side.", sortOptions = false)
final class CompareCommand extends Measurement {
    private static final List<Integer> WINDOWS = List.of(256, 1024, 4096);

    /** Throughput first; then the same with a young generation that fits the caches, and pauses for less. */
    private static final List<String> PARALLEL =
            List.of("-XX:+UseParallelGC", "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

    private static final List<String> SERIAL =
            List.of("-XX:+UseSerialGC", "-Xms1g", "-Xmx1g", "-Xmn128m", "-XX:+AlwaysPreTouch");

    @Option(names = "--quick", description = "Three rounds of 2 s instead of five of 4 s.")
    private boolean quick;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "KEY",
            description = "Measure only these, quickly: ${COMPLETION-CANDIDATES}.")
    private List<Key> only = new ArrayList<>();

    @Option(names = "--scrape", description = "Read our switch's /metrics once a second while it races the rivals.")
    private boolean scrape;

    @Option(names = "--charts", paramLabel = "DIR", description = "Where to draw the charts (default: target/charts).")
    private Path charts = Path.of("target", "charts");

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds of each experiment.")
    private @Nullable Integer rounds;

    @Option(names = "--seconds", paramLabel = "S", description = "The length of a round. Warm-up grows with it.")
    private @Nullable Double seconds;

    @Option(names = "--day", paramLabel = "N", description = "Transactions in a cleared day (default: 1000000).")
    private int day = 1_000_000;

    @Option(names = "--window", paramLabel = "N", description = "Unanswered requests at peak, instead of a trial.")
    private @Nullable Integer window;

    @Option(names = "--rival-threads", paramLabel = "N", description = "The rivals' event loops, instead of a trial.")
    private @Nullable Integer rivalThreads;

    @Option(names = "--rival-jvm", paramLabel = "OPTION", description = "The rivals' JVM options, instead of a trial.")
    private List<String> rivalJvmOptions = new ArrayList<>();

    @Mixin
    private SettingsOption settings;

    @Override
    List<Key> keys() {
        return List.of(Key.values());
    }

    @Override
    boolean measure(Workspace workspace, Report report) throws IOException {
        Comparison comparison = new Comparison(plan(), workspace, report);
        Files.createDirectories(charts);
        boolean whole = comparison.run(EnumSet.copyOf(only.isEmpty() ? keys() : only));
        for (Map.Entry<String, String> chart : comparison.charts().entrySet()) {
            System.err.println("drew " + Files.writeString(charts.resolve(chart.getKey()), chart.getValue()));
        }
        return whole;
    }

    private Plan plan() {
        boolean brief = quick || !only.isEmpty();
        int count = Objects.requireNonNullElse(rounds, brief ? 3 : 5);
        double length = Objects.requireNonNullElse(seconds, brief ? 2.0 : 4.0);
        require(count > 0 && length > 0 && day > 0, "--rounds, --seconds and --day must be above zero");
        require(window == null || window > 0, "--window must be above zero");
        require(rivalThreads == null || rivalThreads > 0, "--rival-threads must be above zero");
        List<Integer> windows = window == null ? WINDOWS : List.of(window);
        return new Plan(count, length, 2.5 * length, day, settings.with(jvmOptions), rivals(), windows, scrape);
    }

    /** The first leaves the generator a core. There are only eight links, so more loops than that would be idle. */
    private List<Tuning> rivals() {
        int cores = Runtime.getRuntime().availableProcessors();
        Stream<Integer> threads = rivalThreads == null
                ? Stream.of(Math.max(1, cores - 1), cores).map(n -> Math.min(n, 8))
                : Stream.of(rivalThreads);
        List<List<String>> jvms = rivalJvmOptions.isEmpty() ? List.of(PARALLEL, SERIAL) : List.of(rivalJvmOptions);
        return threads.distinct()
                .flatMap(loops -> jvms.stream().map(options -> new Tuning(options, loops, Map.of())))
                .toList();
    }
}
