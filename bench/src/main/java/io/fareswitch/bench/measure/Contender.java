package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.load.LoadGenerator;
import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.report.Text;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** A running stack with the generator linked to it, and what is known of its pace. */
final class Contender implements AutoCloseable {
    /** Transactions a second that leave a switch idle between one and the next. */
    static final double LIGHT_LOAD = 2_000;

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** A stack that remembers nothing is sent the same transactions again, rather than have more prepared. */
    private static final int MOST_FOR_THE_FORGETFUL = 4_000_000;

    /** Warm-up may last this many times as long as planned. */
    private static final int LONGEST_WARM_UP = 3;

    private static final int WINDOW_TRIES = 3;

    final Stack stack;

    private final Workspace workspace;
    private final LoadGenerator generator;
    private double peakAllocated;
    private long peakTransactions;
    private int window = 1024;
    private double peakPerSecond = 10_000;

    @FunctionalInterface
    private interface Load {
        Run run() throws IOException;
    }

    Contender(Stack.Kind kind, Stack.Tuning tuning, PreparedMacs macs, Workspace workspace) throws IOException {
        this.workspace = workspace;
        stack = new Stack(kind, tuning, workspace);
        try {
            generator = new LoadGenerator(macs, stack.addresses(), kind == Stack.Kind.RELAY, PATIENCE);
        } catch (IOException | RuntimeException e) {
            stack.close();
            throw e;
        }
    }

    String label() {
        return stack.kind().label();
    }

    double peakPerSecond() {
        return peakPerSecond;
    }

    /** Runs it light and flat out, so that both paths are compiled, then finds the window that suits it best. */
    void warmUp(Plan plan) throws IOException {
        steady(LIGHT_LOAD, plan.warmUpSeconds() / 10);
        runUntilCompiled(plan.warmUpSeconds());
        int bestWindow = window;
        double best = 0;
        // Each is tried several times in turn, so that one noisy moment does not choose.
        double[] perSecond = new double[plan.windows().size()];
        for (int turn = 0; turn < WINDOW_TRIES * perSecond.length; turn++) {
            window = plan.windows().get(turn % perSecond.length);
            perSecond[turn % perSecond.length] += peakFor(plan.seconds() / 6).perSecond() / WINDOW_TRIES;
        }
        for (int i = 0; i < perSecond.length; i++) {
            if (perSecond[i] > best) {
                best = perSecond[i];
                bestWindow = plan.windows().get(i);
            }
        }
        window = bestWindow;
        peakPerSecond = best;
        stack.settle();
        System.err.println("warmed up " + label() + ": " + Text.number(best) + " a second, window " + window);
    }

    /** A stack with more code needs longer, and to time it while its compiler takes a core would be unfair. */
    private void runUntilCompiled(double seconds) throws IOException {
        double spent = 0;
        for (int calm = 0; spent < seconds || (calm < 2 && spent < LONGEST_WARM_UP * seconds); ) {
            long beforeNs = stack.meters().compilingNs();
            long elapsedNs = peakFor(seconds / 8).elapsedNs();
            calm = stack.meters().compilingNs() - beforeNs < elapsedNs / 20 ? calm + 1 : 0;
            spent += elapsedNs / 1e9;
        }
    }

    /** One round flat out, with the meters read on both sides of it. */
    void recordPeak(double seconds, String experiment, Report report) throws IOException {
        Stack.Meters before = stack.meters();
        long cpuBeforeNs = stack.cpuNs();
        Run run = peakFor(seconds);
        double cpuNs = (double) (stack.cpuNs() - cpuBeforeNs);
        Stack.Meters after = stack.meters();
        double allocated = (double) (after.allocatedBytes() - before.allocatedBytes());
        double compilingNs = (double) (after.compilingNs() - before.compilingNs());
        stack.settle();
        report.add(experiment, label(), "per_second", run.perSecond());
        report.add(experiment, label(), "window", window);
        report.add(experiment, label(), "cpu_us_each", cpuNs / 1e3 / run.transactions());
        report.add(experiment, label(), "heap_bytes_each", allocated / run.transactions());
        peakAllocated += allocated;
        peakTransactions += run.transactions();
        report.add(experiment, label(), "cores", cpuNs / run.elapsedNs());
        report.add(experiment, label(), "compiler_cores", compilingNs / run.elapsedNs());
        report.add(experiment, label(), "generator_cores", (double) run.cpuNs() / run.elapsedNs());
    }

    /** Over all the rounds together, since a median would hide what is allocated only now and then. */
    double heapBytesEach() {
        return peakAllocated / peakTransactions;
    }

    static void recordLatency(Run run, String experiment, String subject, Report report) {
        report.add(experiment, subject, "p50_us", run.micros(50));
        report.add(experiment, subject, "p90_us", run.micros(90));
        report.add(experiment, subject, "p99_us", run.micros(99));
        report.add(experiment, subject, "p999_us", run.micros(99.9));
        report.add(experiment, subject, "max_us", run.micros(100));
        report.add(experiment, subject, "per_second", run.perSecond());
        report.add(experiment, subject, "samples", run.transactions());
        report.add(experiment, subject, "generator_busy", (double) run.busyNs() / run.elapsedNs());
    }

    Run peakFor(double seconds) throws IOException {
        double most = stack.kind().remembers() ? Integer.MAX_VALUE : MOST_FOR_THE_FORGETFUL;
        return peak((int) Math.min(most, Math.ceil(peakPerSecond * seconds)));
    }

    Run peak(int transactions) throws IOException {
        Run run = checked(transactions, () -> generator.peak(transactions, window));
        peakPerSecond = run.perSecond();
        return run;
    }

    Run steady(double perSecond, double seconds) throws IOException {
        return steady(perSecond, seconds, () -> false);
    }

    /** For so many seconds at the most. */
    Run steady(double perSecond, double seconds, BooleanSupplier stop) throws IOException {
        int transactions = (int) Math.ceil(perSecond * seconds);
        return checked(transactions, () -> generator.steady(transactions, perSecond, stop));
    }

    void prepare(int transactions) {
        generator.prepare(transactions);
    }

    int daysClosed() {
        return generator.daysClosed();
    }

    /** Orders our switch's cutoff. The result is the day, and comes once its files are published. */
    CompletableFuture<Integer> cutOff() {
        AdminClient admin = new AdminClient(new DataDirectory(stack.data()));
        return CompletableFuture.supplyAsync(
                () -> admin.cutoff().publication().day(), order -> new Thread(order, "bench-cutoff").start());
    }

    private Run checked(int transactions, Load load) throws IOException {
        if (stack.kind().remembers()) {
            workspace.requireRoomFor(transactions);
        } else {
            generator.rewind();
        }
        try {
            return load.run();
        } catch (BenchException | IOException | UncheckedIOException e) {
            workspace.requireWanted();
            throw new BenchException(label() + ": " + e.getMessage() + stack.complaints(), e);
        }
    }

    @Override
    public void close() {
        generator.close();
        stack.close();
    }
}
