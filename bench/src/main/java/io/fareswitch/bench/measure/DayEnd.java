package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Key;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.report.Spread;
import io.fareswitch.bench.stack.Jvm;
import io.fareswitch.bench.stack.Stack.Kind;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** What needs a whole day: latency while it is cleared, the time to clear it, and the memory that it holds. */
final class DayEnd {
    private static final String CUTOFF = "cutoff";
    private static final double PER_SECOND = 10_000;

    /** Traffic is prepared for a cutoff of this length. */
    private static final int LONGEST_SECONDS = 120;

    private final Plan plan;
    private final PreparedMacs macs;
    private final Workspace workspace;
    private final Report report;

    DayEnd(Plan plan, PreparedMacs macs, Workspace workspace, Report report) {
        this.plan = plan;
        this.macs = macs;
        this.workspace = workspace;
        this.report = report;
    }

    void run(Set<Key> keys) throws IOException {
        boolean live = keys.contains(Key.P99_DURING_CUTOFF);
        boolean offline = keys.contains(Key.CLEARING_VS_JOURNAL_READ) || keys.contains(Key.STATE_BYTES_PER_TRANSACTION);
        if (!live && !offline) {
            return;
        }
        try (Contender ours = new Contender(Kind.FARESWITCH_PROCESS, plan.ours(), macs, workspace)) {
            int firstDay = live ? cutOffUnderLoad(ours, 0) : cutOffIdle(ours);
            for (int round = 1; live && round < plan.rounds(); round++) {
                cutOffUnderLoad(ours, round);
            }
            if (live) {
                report.put(
                        Key.P99_DURING_CUTOFF,
                        report.get(CUTOFF, "clearing", "p99_us").over(report.get(CUTOFF, "before", "p99_us")));
            }
            if (offline) {
                ours.stack.stop();
                replay(ours.stack.data(), firstDay);
            }
        }
    }

    private int cutOffIdle(Contender ours) throws IOException {
        System.err.println("filling and closing a day");
        ours.peak(plan.day());
        return ours.cutOff().join();
    }

    private int cutOffUnderLoad(Contender ours, int round) throws IOException {
        System.err.println("cutoff, round " + (round + 1) + " of " + plan.rounds());
        ours.peak(plan.day());
        ours.stack.settle();
        ours.prepare((int) (PER_SECOND * (2 * plan.seconds() + 2 * LONGEST_SECONDS + 1)));
        // The compiler may still be at work on what the burst and the change of pace have shown it.
        ours.steady(PER_SECOND, plan.seconds());
        Contender.recordLatency(ours.steady(PER_SECOND, plan.seconds()), CUTOFF, "before", report);

        int closed = ours.daysClosed();
        CompletableFuture<Integer> published = ours.cutOff();
        Run window = ours.steady(PER_SECOND, LONGEST_SECONDS, () -> ours.daysClosed() > closed || published.isDone());
        Run clearing = ours.steady(PER_SECOND, LONGEST_SECONDS, published::isDone);
        if (!published.isDone()) {
            throw new BenchException("the day was not cleared in " + LONGEST_SECONDS + " s");
        }
        int day = published.join();
        Contender.recordLatency(window, CUTOFF, "window", report);
        Contender.recordLatency(clearing, CUTOFF, "clearing", report);
        report.add(CUTOFF, "clearing", "seconds", clearing.elapsedNs() / 1e9);
        return day;
    }

    private void replay(Path data, int day) throws IOException {
        System.err.println("reading and clearing the day again");
        Path directory = workspace.directory("replay");
        List<String> arguments = List.of(data.toString(), Integer.toString(day), Integer.toString(plan.rounds()));
        try (Jvm jvm = new Jvm(workspace, directory, plan.ours().jvmOptions(), Map.of(), Replays.class, arguments)) {
            for (String line = jvm.awaitLine(Replays.MARK);
                    !line.equals(Replays.MARK);
                    line = jvm.awaitLine(Replays.MARK)) {
                String[] words = line.split(" ", -1);
                report.add(words[1], words[2], words[3], Double.parseDouble(words[4]));
            }
        }
        Spread reading = report.get("replay", "journal_read", "seconds");
        report.put(
                Key.CLEARING_VS_JOURNAL_READ,
                report.get("replay", "clearing", "seconds").over(reading));
        report.put(Key.STATE_BYTES_PER_TRANSACTION, report.get("state", "one_day", "bytes_each"));
    }
}
