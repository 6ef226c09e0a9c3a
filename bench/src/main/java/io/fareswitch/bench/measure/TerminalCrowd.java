package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/**
 * What terminals do to the members' latency. Each round has the members at a steady load three times: alone, beside
 * terminals that are logged in and silent, and beside terminals that take turns to top up.
 */
public final class TerminalCrowd {
    private static final int WARM_UP_TRANSACTIONS_A_SECOND = 60_000;
    private static final int WARM_UP_TOP_UPS_EACH = 8;
    private static final int WARM_UP_ROUNDS = 2;

    private final int count;
    private final int topUpsPerSecond;
    private final int load;
    private final int seconds;

    public TerminalCrowd(int count, int topUpsPerSecond, int load, int seconds) {
        this.count = count;
        this.topUpsPerSecond = topUpsPerSecond;
        this.load = load;
        this.seconds = seconds;
    }

    /** How many the members send in all. */
    public double transactions(int rounds) {
        return seconds * (WARM_UP_TRANSACTIONS_A_SECOND + 3.0 * (rounds + WARM_UP_ROUNDS) * load);
    }

    public void run(Stack.Tuning tuning, boolean disk, int rounds, Workspace workspace, Report report)
            throws IOException {
        PreparedMacs macs = new PreparedMacs(new Traffic());
        macs.prepare((int) transactions(rounds));
        Stack.Kind kind = disk ? Stack.Kind.FARESWITCH_DISK : Stack.Kind.FARESWITCH_PROCESS;
        try (Terminals terminals = new Terminals(count);
                Contender ours = new Contender(kind, with(terminals, tuning), macs, workspace)) {
            report.condition(ours.label(), ours.stack.description());
            report.condition(
                    "load",
                    load + " transactions and " + topUpsPerSecond + " top-ups a second; " + count + " terminals");
            System.err.println("warming up");
            ours.peak(seconds * WARM_UP_TRANSACTIONS_A_SECOND);
            terminals.connect();
            for (int i = 0; i < WARM_UP_TOP_UPS_EACH * count; i++) {
                terminals.topUp();
            }
            terminals.hangUp();
            for (int round = 1 - WARM_UP_ROUNDS; round <= rounds; round++) {
                if (round > 0) {
                    System.err.println("round " + round + " of " + rounds);
                }
                round(ours, terminals, round > 0 ? report : new Report(List.of()));
            }
        }
    }

    private void round(Contender ours, Terminals terminals, Report report) throws IOException {
        ours.stack.settle();
        Run alone = ours.steady(load, seconds);
        record(alone, alone, "no terminals", report);
        long startNs = System.nanoTime();
        terminals.connect();
        double logInS = (System.nanoTime() - startNs) / 1e9;
        record(ours.steady(load, seconds), alone, "connected", report);
        AtomicBoolean over = new AtomicBoolean();
        startNs = System.nanoTime();
        CompletableFuture<Histogram> topUps = CompletableFuture.supplyAsync(
                () -> topUpUntil(terminals, over), work -> new Thread(work, "bench-terminals").start());
        try {
            record(ours.steady(load, seconds), alone, "topping up", report);
        } finally {
            over.set(true);
        }
        Histogram latencyNs = topUps.join();
        report.add("terminals", "top-ups", "p99_us", latencyNs.getValueAtPercentile(99) / 1e3);
        report.add("terminals", "top-ups", "p50_us", latencyNs.getValueAtPercentile(50) / 1e3);
        report.add(
                "terminals", "top-ups", "per_second", latencyNs.getTotalCount() * 1e9 / (System.nanoTime() - startNs));
        report.add("terminals", "top-ups", "log_in_all_s", logInS);
        int connected =
                new AdminClient(new DataDirectory(ours.stack.data())).status().terminalsConnected();
        if (connected != count) {
            throw new BenchException("the switch holds " + connected + " terminals, not " + count);
        }
        terminals.hangUp();
    }

    private static void record(Run run, Run alone, String subject, Report report) {
        report.add("members", subject, "p99_vs_none", run.micros(99) / alone.micros(99));
        Contender.recordLatency(run, "members", subject, report);
    }

    /** From when each top-up was due to the answer to its confirmation. */
    private Histogram topUpUntil(Terminals terminals, AtomicBoolean over) {
        Histogram latencyNs = new Histogram(3);
        for (long dueNs = System.nanoTime(); !over.get(); dueNs += TimeUnit.SECONDS.toNanos(1) / topUpsPerSecond) {
            while (System.nanoTime() < dueNs) {
                LockSupport.parkNanos(dueNs - System.nanoTime());
            }
            terminals.topUp();
            latencyNs.recordValue(System.nanoTime() - dueNs);
        }
        return latencyNs;
    }

    private static Stack.Tuning with(Terminals terminals, Stack.Tuning tuning) {
        Map<String, String> settings = new HashMap<>(terminals.settings());
        settings.putAll(tuning.settings());
        return new Stack.Tuning(tuning.jvmOptions(), tuning.threads(), settings);
    }
}
