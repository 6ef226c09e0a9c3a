package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.micro.Jmh;
import io.fareswitch.bench.report.Key;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Postgres;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;

/** Runs the experiments that the wanted keys need. One that fails leaves its keys null, and the others go on. */
public final class Comparison {
    private final Plan plan;
    private final Workspace workspace;
    private final Report report;
    private final PreparedMacs macs = new PreparedMacs(new Traffic());
    private final Map<String, String> charts = new LinkedHashMap<>();

    @FunctionalInterface
    private interface Experiment {
        void run() throws IOException;
    }

    public Comparison(Plan plan, Workspace workspace, Report report) {
        this.plan = plan;
        this.workspace = workspace;
        this.report = report;
    }

    /** Returns whether every experiment ran to its end. A missed target is not a failure. */
    public boolean run(Set<Key> keys) {
        report.condition("rounds", plan.rounds() + " of " + plan.seconds() + " s");
        boolean hasDatabase = Postgres.isInstalled();
        if (!hasDatabase && keys.contains(Key.THROUGHPUT_VS_DATABASE)) {
            System.err.println(Postgres.MISSING);
            report.problem(Postgres.MISSING);
        }
        boolean whole = attempt(() -> {
            try (Race race = new Race(plan, macs, workspace, report, charts)) {
                race.run(keys, hasDatabase);
            }
        });
        whole &= attempt(() -> new DayEnd(plan, macs, workspace, report).run(keys));
        if (keys.contains(Key.CODEC_VS_J8583)) {
            whole &= attempt(this::codec);
        }
        return whole;
    }

    /** SVG, by file name. */
    public Map<String, String> charts() {
        return charts;
    }

    private void codec() throws IOException {
        for (int round = 0; round < plan.rounds(); round++) {
            System.err.println("codec, round " + (round + 1) + " of " + plan.rounds());
            Jmh.run(
                            "CodecBenchmark.(fareswitch|j8583)",
                            plan.seconds() / 2,
                            plan.ours().jvmOptions(),
                            workspace)
                    .forEach((name, ns) -> report.add("codec", name.replace("Codec.", ""), "per_second", 1e9 / ns));
        }
        report.put(
                Key.CODEC_VS_J8583,
                report.get("codec", "fareswitch", "per_second").over(report.get("codec", "j8583", "per_second")));
    }

    private boolean attempt(Experiment experiment) {
        try {
            experiment.run();
            return true;
        } catch (BenchException | IOException | UncheckedIOException | CompletionException e) {
            workspace.requireWanted();
            String why = "an experiment failed: " + (e instanceof BenchException ? e.getMessage() : e);
            System.err.println(why);
            report.problem(why);
            return false;
        }
    }
}
