package io.fareswitch.gateway.console;

import io.fareswitch.gateway.metrics.Distribution;
import io.fareswitch.gateway.metrics.Metrics;
import io.fareswitch.gateway.metrics.Metrics.MemberMetrics;
import io.fareswitch.gateway.metrics.Monitor;
import io.fareswitch.gateway.pipeline.Daemons;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The last five minutes of traffic, for the charts. */
final class Pulse implements AutoCloseable {
    private static final int INTERVAL_S = 2;
    private static final int KEPT = 150;
    private static final String CENTRE = "";

    private final Monitor monitor;
    private final Map<String, Deque<Point>> points = new HashMap<>();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("fareswitch-pulse"));
    private @Nullable Metrics last;

    /**
     * One interval. A latency is null if nothing was timed.
     *
     * @param approved with the next, answers to acquirers in each second
     * @param median with the next, in seconds: for the centre through the switch, and for a member at its issuer
     */
    record Point(
            long timeMs,
            double approved,
            double declined,
            @Nullable Double median,
            @Nullable Double p99) {}

    /** It asks for nothing while nobody could look. */
    @SuppressWarnings("FutureReturnValueIgnored") // A sample does not throw.
    Pulse(Monitor monitor, BooleanSupplier wanted) {
        this.monitor = monitor;
        thread.scheduleAtFixedRate(
                () -> {
                    if (wanted.getAsBoolean()) {
                        this.monitor.read().ifPresent(this::add);
                    }
                },
                0,
                INTERVAL_S,
                TimeUnit.SECONDS);
    }

    /** Of a member, or with an empty id of the centre. */
    synchronized List<Point> of(String member) {
        return List.copyOf(points.getOrDefault(member, new ArrayDeque<>()));
    }

    private synchronized void add(Metrics now) {
        Metrics before = last;
        last = now;
        if (before == null || now.takenMs() <= before.takenMs()) {
            return;
        }
        double seconds = (now.takenMs() - before.takenMs()) / 1e3;
        Map<String, MemberMetrics> earlier = before.members().stream()
                .collect(Collectors.toMap(member -> member.status().id(), member -> member));
        double approved = 0;
        double declined = 0;
        for (MemberMetrics member : now.members()) {
            MemberMetrics then = earlier.getOrDefault(member.status().id(), member);
            Point point = point(
                    now,
                    (answers(member, true) - answers(then, true)) / seconds,
                    (answers(member, false) - answers(then, false)) / seconds,
                    member.issuer().latency().since(then.issuer().latency()));
            keep(member.status().id(), point);
            approved += point.approved;
            declined += point.declined;
        }
        keep(CENTRE, point(now, approved, declined, now.transit().since(before.transit())));
    }

    private static Point point(Metrics now, double approved, double declined, Distribution times) {
        boolean timed = times.count() > 0;
        return new Point(
                now.takenMs(),
                approved,
                declined,
                timed ? times.quantile(0.5) : null,
                timed ? times.quantile(0.99) : null);
    }

    private void keep(String whose, Point point) {
        Deque<Point> kept = points.computeIfAbsent(whose, unused -> new ArrayDeque<>());
        kept.addLast(point);
        if (kept.size() > KEPT) {
            kept.removeFirst();
        }
    }

    static long answers(MemberMetrics member, boolean approved) {
        return member.acquirer().answers().stream()
                .filter(answers -> answers.approved() == approved)
                .mapToLong(Metrics.Answers::count)
                .sum();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
