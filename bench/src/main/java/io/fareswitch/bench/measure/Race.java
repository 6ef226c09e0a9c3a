package io.fareswitch.bench.measure;

import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Charts;
import io.fareswitch.bench.report.Key;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.report.Spread;
import io.fareswitch.bench.report.Text;
import io.fareswitch.bench.rival.NettySwitch;
import io.fareswitch.bench.stack.Stack.Kind;
import io.fareswitch.bench.stack.Stack.Tuning;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.agrona.CloseHelper;

/** The stacks side by side. All stay up, and they take turns, in an order that is reversed each round. */
final class Race implements AutoCloseable {
    private static final String PEAK = "peak";
    private static final String LIGHT = "light_load";
    private static final String HALF = "half_stateless_peak";
    private static final String PER_SECOND = "per_second";

    private static final List<String> CONCURRENT = List.of("-XX:+UseZGC", "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch");
    private static final Map<Key, Set<Kind>> NEEDS = Map.of(
            Key.THROUGHPUT_VS_STATELESS, Set.of(Kind.FARESWITCH_PROCESS, Kind.STATELESS),
            Key.THROUGHPUT_VS_DATABASE, Set.of(Kind.FARESWITCH_DISK, Kind.STATELESS, Kind.DATABASE),
            Key.P50_VS_RELAY, Set.of(Kind.FARESWITCH_PROCESS, Kind.RELAY),
            Key.P999_VS_STATELESS, Set.of(Kind.FARESWITCH_PROCESS, Kind.STATELESS),
            Key.BYTES_PER_TRANSACTION, Set.of(Kind.FARESWITCH_PROCESS));

    private final Plan plan;
    private final PreparedMacs macs;
    private final Workspace workspace;
    private final Report report;
    private final Map<String, String> charts;
    private final Map<Kind, Contender> contenders = new EnumMap<>(Kind.class);
    private Tuning rival;

    /** Charts are put in the map, by file name. */
    Race(Plan plan, PreparedMacs macs, Workspace workspace, Report report, Map<String, String> charts) {
        this.plan = plan;
        this.macs = macs;
        this.workspace = workspace;
        this.report = report;
        this.charts = charts;
        rival = plan.rivals().get(0);
    }

    void run(Set<Key> keys, boolean hasDatabase) throws IOException {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        keys.forEach(key -> kinds.addAll(NEEDS.getOrDefault(key, Set.of())));
        if (!hasDatabase) {
            kinds.remove(Kind.DATABASE);
        }
        for (Kind kind : kinds) {
            enter(kind);
            report.condition("metrics", plan.scraped() ? "scraped each second" : "not scraped");
            report.condition(kind.label(), contender(kind).stack.description());
        }
        if (keys.stream().anyMatch(key -> key != Key.P50_VS_RELAY && NEEDS.containsKey(key))) {
            peak(kinds);
        }
        if (keys.contains(Key.P50_VS_RELAY)) {
            latency(LIGHT, kinds, Contender.LIGHT_LOAD);
            compare(Key.P50_VS_RELAY, LIGHT, "p50_us", Kind.FARESWITCH_PROCESS, Kind.RELAY);
        }
        if (keys.contains(Key.P999_VS_STATELESS)) {
            double rate = report.get(PEAK, Kind.STATELESS.label(), PER_SECOND).median() / 2;
            kinds.remove(Kind.DATABASE);
            enterSteadiestRival(rate);
            charts.put("latency.svg", Charts.latency(latency(HALF, kinds, rate), rate));
            compare(Key.P999_VS_STATELESS, HALF, "p999_us", Kind.FARESWITCH_PROCESS, Kind.STATELESS);
        }
    }

    private void enter(Kind kind) throws IOException {
        switch (kind) {
            case RELAY -> contenders.put(kind, warmed(kind, Tuning.NONE));
            case STATELESS -> rival = enterFastest(kind, plan.rivals());
            case DATABASE ->
                enterFastest(kind, List.of(withPool(NettySwitch.SMALL_POOL), withPool(4 * NettySwitch.SMALL_POOL)));
            case FARESWITCH_PROCESS, FARESWITCH_DISK -> contenders.put(kind, warmed(kind, plan.ours()));
        }
    }

    /** Keeps the fastest, and returns its tuning. */
    private Tuning enterFastest(Kind kind, List<Tuning> tunings) throws IOException {
        Tuning fastest = tunings.get(0);
        for (Tuning tuning : tunings) {
            Contender candidate = warmed(kind, tuning);
            report.add(kind.label() + "_trial", name(tuning), PER_SECOND, candidate.peakPerSecond());
            Contender best = contenders.get(kind);
            if (best == null || candidate.peakPerSecond() > best.peakPerSecond()) {
                CloseHelper.close(contenders.put(kind, candidate));
                fastest = tuning;
            } else {
                candidate.close();
            }
        }
        return fastest;
    }

    private Tuning withPool(int connections) {
        List<String> options = new ArrayList<>(rival.jvmOptions());
        options.add("-D" + NettySwitch.POOL + "=" + connections);
        return new Tuning(options, rival.threads(), rival.settings());
    }

    /** The collector that is best for throughput stops the world, so one that does not may have the better tail. */
    private void enterSteadiestRival(double perSecond) throws IOException {
        Tuning concurrent = new Tuning(CONCURRENT, rival.threads(), rival.settings());
        double fastestUs = tailOf(contender(Kind.STATELESS), rival, perSecond);
        Contender spare = warmed(Kind.STATELESS, concurrent);
        try {
            if (tailOf(spare, concurrent, perSecond) < fastestUs) {
                spare = contenders.put(Kind.STATELESS, spare);
            }
        } finally {
            CloseHelper.close(spare);
        }
        report.condition("stateless_for_p999", contender(Kind.STATELESS).stack.description());
    }

    private double tailOf(Contender contender, Tuning tuning, double perSecond) throws IOException {
        contender.steady(perSecond, plan.seconds() / 2);
        double tailUs = contender.steady(perSecond, plan.seconds()).micros(99.9);
        report.add("tail_trial", name(tuning), "p999_us", tailUs);
        return tailUs;
    }

    private static String name(Tuning tuning) {
        return tuning.threads() + " loop(s) " + String.join(" ", tuning.jvmOptions());
    }

    private Contender warmed(Kind kind, Tuning tuning) throws IOException {
        Contender contender = new Contender(kind, tuning, macs, workspace);
        try {
            if (plan.scraped() && (kind == Kind.FARESWITCH_PROCESS || kind == Kind.FARESWITCH_DISK)) {
                contender.stack.startScraping(Duration.ofSeconds(1));
            }
            contender.warmUp(plan);
            return contender;
        } catch (IOException | RuntimeException e) {
            contender.close();
            throw e;
        }
    }

    private void peak(Set<Kind> kinds) throws IOException {
        for (int round = 0; round < plan.rounds(); round++) {
            System.err.println("peak, round " + (round + 1) + " of " + plan.rounds());
            for (Contender contender : inTurn(kinds, round)) {
                contender.recordPeak(plan.seconds(), PEAK, report);
            }
        }
        compare(Key.THROUGHPUT_VS_STATELESS, PEAK, PER_SECOND, Kind.FARESWITCH_PROCESS, Kind.STATELESS);
        compare(Key.THROUGHPUT_VS_DATABASE, PEAK, PER_SECOND, Kind.FARESWITCH_DISK, Kind.DATABASE);
        if (kinds.contains(Kind.FARESWITCH_PROCESS)) {
            report.put(
                    Key.BYTES_PER_TRANSACTION,
                    Spread.of(List.of(contender(Kind.FARESWITCH_PROCESS).heapBytesEach())));
        }
        // The relay is left out: its rate is the generator's limit, and it is no switch.
        Map<String, Spread> rates = new LinkedHashMap<>();
        for (Kind kind : List.of(Kind.FARESWITCH_PROCESS, Kind.FARESWITCH_DISK, Kind.STATELESS, Kind.DATABASE)) {
            if (kinds.contains(kind)) {
                rates.put(kind.label(), report.get(PEAK, kind.label(), PER_SECOND));
            }
        }
        charts.put("throughput.svg", Charts.throughput(rates));
    }

    /** Returns all rounds together, by stack. */
    private Map<String, Histogram> latency(String experiment, Set<Kind> kinds, double perSecond) throws IOException {
        Map<String, Histogram> all = new TreeMap<>();
        for (Contender contender : inTurn(kinds, 0)) {
            contender.steady(perSecond, plan.seconds() / 2);
            contender.stack.settle();
        }
        for (int round = 0; round < plan.rounds(); round++) {
            System.err.println(Text.number(perSecond) + " a second, round " + (round + 1) + " of " + plan.rounds());
            for (Contender contender : inTurn(kinds, round)) {
                Run run = contender.steady(perSecond, plan.seconds());
                contender.stack.settle();
                Contender.recordLatency(run, experiment, contender.label(), report);
                all.computeIfAbsent(contender.label(), label -> new Histogram(run.latencyNs()))
                        .add(run.latencyNs());
            }
        }
        return all;
    }

    private void compare(Key key, String experiment, String figure, Kind ours, Kind theirs) {
        if (contenders.containsKey(ours) && contenders.containsKey(theirs)) {
            report.put(
                    key,
                    report.get(experiment, ours.label(), figure).over(report.get(experiment, theirs.label(), figure)));
        }
    }

    private List<Contender> inTurn(Set<Kind> kinds, int round) {
        List<Contender> order =
                new ArrayList<>(kinds.stream().map(this::contender).toList());
        if (round % 2 == 1) {
            Collections.reverse(order);
        }
        return order;
    }

    private Contender contender(Kind kind) {
        return Objects.requireNonNull(contenders.get(kind));
    }

    @Override
    public void close() {
        CloseHelper.closeAll(contenders.values());
    }
}
