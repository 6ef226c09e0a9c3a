package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.load.Run;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.SwitchFile;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.RideFiles;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.stream.StreamClient;
import io.fareswitch.journal.DurableFiles;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;

/** Each size of day gets a new switch, which takes its files over the stream protocol and is cut off. */
public final class OfflineDay {
    private static final double PER_SECOND = 5_000;
    private static final double USUAL_SECONDS = 5;
    private static final int LONGEST_SECONDS = 120;
    private static final int ROUNDS = 3;
    private static final int RIDES_BESIDE_TRAFFIC = 1_500_000;

    /** A ride is in its file, the inbox, the journal and two members' files. */
    private static final int TRANSACTIONS_A_RIDE_WEIGHS = 2;

    private final Stack.Tuning tuning;
    private final Stack.Kind kind;
    private final Workspace workspace;
    private final Report report;
    private final PreparedMacs macs = new PreparedMacs(new Traffic());
    private final String date =
            DataDirectory.date((int) LocalDate.now(ZoneId.of("Asia/Shanghai")).toEpochDay());

    public OfflineDay(Stack.Tuning tuning, boolean disk, Workspace workspace, Report report) {
        this.tuning = tuning;
        this.workspace = workspace;
        this.report = report;
        kind = disk ? Stack.Kind.FARESWITCH_DISK : Stack.Kind.FARESWITCH_PROCESS;
    }

    public void run(List<Integer> days) throws IOException {
        List<Double> seconds = new ArrayList<>();
        for (int rides : days) {
            seconds.add(day(rides));
        }
        report.add("ratios", "largest_day_vs_smallest", "seconds", Collections.max(seconds) / Collections.min(seconds));
        besideTraffic();
    }

    private double day(int rides) throws IOException {
        String subject = String.format(Locale.ROOT, "%,d", rides);
        Path folder = workspace.directory("rides");
        List<RideFiles.Sent> files = prepare(folder, rides);
        double readS = secondsToRead(files);
        try (Contender ours = new Contender(kind, tuning, macs, workspace)) {
            report.condition(ours.label(), ours.stack.description());
            System.err.println("uploading it");
            long startNs = System.nanoTime();
            upload(ours, files);
            double loadS = (System.nanoTime() - startNs) / 1e9;
            System.err.println("closing the day");
            ClearedDay cleared = new AdminClient(new DataDirectory(ours.stack.data())).cutoff();
            double allS = (System.nanoTime() - startNs - SwitchFile.CUTOFF_WINDOW.toNanos()) / 1e9;
            long lines = cleared.positions().stream()
                    .mapToLong(ClearedDay.Position::lines)
                    .sum();
            if (lines != 2L * rides) {
                throw new BenchException(rides + " rides should give twice as many lines, and gave " + lines);
            }
            report.add("offline", subject, "read_per_second", rides / readS);
            report.add("offline", subject, "load_per_second", rides / loadS);
            report.add("offline", subject, "whole_per_second", rides / allS);
            report.add("offline", subject, "load_s", loadS);
            report.add("offline", subject, "clearing_s", allS - loadS);
            report.add("offline", subject, "whole_s", allS);
            ours.stack.residentBytes().ifPresent(bytes -> report.add("offline", subject, "memory_mb", bytes / 1e6));
            report.add(
                    "offline",
                    subject,
                    "index_mb",
                    Workspace.bytesOnDisk(new DataDirectory(ours.stack.data()).index()) / 1e6);
            return allS;
        } finally {
            Workspace.delete(folder);
        }
    }

    /** The first file goes before any round, so that no round pays for compiling the way of a ride. */
    private void besideTraffic() throws IOException {
        List<RideFiles.Sent> files = prepare(workspace.directory("rides"), RIDES_BESIDE_TRAFFIC);
        int each = files.size() / (ROUNDS + 1);
        try (Contender ours = new Contender(kind, tuning, macs, workspace)) {
            System.err.println("uploading beside online traffic");
            ours.peak(100_000);
            upload(ours, files.subList(0, each));
            for (int round = 1; round <= ROUNDS; round++) {
                ours.stack.settle();
                ours.prepare((int) (PER_SECOND * (2 * USUAL_SECONDS + LONGEST_SECONDS + 1)));
                ours.steady(PER_SECOND, USUAL_SECONDS / 2);
                Contender.recordLatency(ours.steady(PER_SECOND, USUAL_SECONDS), "online", "usual", report);
                List<RideFiles.Sent> part = files.subList(round * each, (round + 1) * each);
                CompletableFuture<Void> loaded = CompletableFuture.runAsync(
                        () -> upload(ours, part), work -> new Thread(work, "bench-upload").start());
                Run loading = ours.steady(PER_SECOND, LONGEST_SECONDS, loaded::isDone);
                loaded.join();
                Contender.recordLatency(loading, "online", "loading", report);
                report.add(
                        "online",
                        "loading",
                        "rides_per_second",
                        part.stream().mapToInt(RideFiles.Sent::rides).sum() * 1e9 / loading.elapsedNs());
            }
        }
        report.get("online", "loading", "p99_us")
                .over(report.get("online", "usual", "p99_us"))
                .rounds()
                .forEach(ratio -> report.add("ratios", "loading_vs_usual", "p99", ratio));
    }

    private List<RideFiles.Sent> prepare(Path folder, int rides) throws IOException {
        workspace.requireRoomFor((long) TRANSACTIONS_A_RIDE_WEIGHS * rides);
        System.err.println("writing a day of " + rides);
        List<RideFiles.Sent> files = RideFiles.write(folder, rides, date);
        for (RideFiles.Sent sent : files) {
            DurableFiles.force(sent.file());
        }
        return files;
    }

    /** Two at a time, so that one travels while the other is examined. */
    private void upload(Contender ours, List<RideFiles.Sent> files) {
        Queue<RideFiles.Sent> left = new ArrayBlockingQueue<>(files.size(), false, files);
        Runnable sending = () -> {
            for (RideFiles.Sent sent = left.poll(); sent != null; sent = left.poll()) {
                try {
                    new StreamClient(
                                    ours.stack.filesAddress(sent.member()),
                                    sent.member().id(),
                                    FileAccess.Pace.NONE)
                            .put(sent.file(), String.valueOf(sent.file().getFileName()), date, false, Instant.now());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
        CompletableFuture<Void> other =
                CompletableFuture.runAsync(sending, work -> new Thread(work, "bench-upload").start());
        sending.run();
        other.join();
    }

    private static double secondsToRead(List<RideFiles.Sent> files) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
        long startNs = System.nanoTime();
        for (RideFiles.Sent sent : files) {
            try (FileChannel channel = FileChannel.open(sent.file())) {
                while (channel.read(buffer) >= 0) {
                    buffer.clear();
                }
            }
        }
        return (System.nanoTime() - startNs) / 1e9;
    }
}
