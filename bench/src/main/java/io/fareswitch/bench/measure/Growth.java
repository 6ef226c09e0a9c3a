package io.fareswitch.bench.measure;

import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack.Kind;
import io.fareswitch.bench.stack.Stack.Tuning;
import io.fareswitch.bench.stack.SwitchFile;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** How costs grow with the day. Each size gets a new switch, which is filled, killed, restarted and cut off. */
public final class Growth {
    private static final int SLICES = 10;

    private final Tuning tuning;
    private final Workspace workspace;
    private final Report report;
    private final PreparedMacs macs = new PreparedMacs(new Traffic());

    public Growth(Tuning tuning, Workspace workspace, Report report) {
        this.tuning = tuning;
        this.workspace = workspace;
        this.report = report;
    }

    public void run(List<Integer> days, boolean disk) throws IOException {
        workspace.requireRoomFor(days.stream().max(Integer::compare).orElse(0));
        for (int day : days) {
            System.err.println("preparing a day of " + day);
            macs.prepare(day);
            Kind kind = disk ? Kind.FARESWITCH_DISK : Kind.FARESWITCH_PROCESS;
            try (Contender ours = new Contender(kind, tuning, macs, workspace)) {
                report.condition(ours.label(), ours.stack.description());
                measure(ours, day);
            }
        }
    }

    private void measure(Contender ours, int day) throws IOException {
        String subject = String.format(Locale.ROOT, "%,d", day);
        DataDirectory data = new DataDirectory(ours.stack.data());
        System.err.println("filling it");
        int lastSlice = Math.max(1, day / SLICES);
        Run most = ours.peak(day - lastSlice);
        Run last = ours.peak(lastSlice);
        report.add("growth", subject, "per_second", day * 1e9 / (most.elapsedNs() + last.elapsedNs()));
        report.add("growth", subject, "last_tenth_per_second", last.perSecond());
        ours.stack.residentBytes().ifPresent(bytes -> report.add("growth", subject, "memory_mb", bytes / 1e6));
        ours.stack.settle();
        report.add("growth", subject, "journal_mb", Workspace.bytesOnDisk(data.journal()) / 1e6);

        System.err.println("killing and restarting the switch");
        report.add("growth", subject, "restart_s", ours.stack.crashAndRestart().toMillis() / 1e3);

        System.err.println("closing the day");
        long startNs = System.nanoTime();
        ours.cutOff().join();
        long clearingNs = System.nanoTime() - startNs - SwitchFile.CUTOFF_WINDOW.toNanos();
        report.add("growth", subject, "clearing_s", clearingNs / 1e9);
        report.add("growth", subject, "files_mb", Workspace.bytesOnDisk(data.out()) / 1e6);
    }
}
