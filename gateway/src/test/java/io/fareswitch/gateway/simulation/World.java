package io.fareswitch.gateway.simulation;

import java.util.PriorityQueue;

/** The time and the chance of one run. Nothing else in a run reads a clock or draws a number. */
final class World {
    static final long MS = 1_000_000;
    static final long SECOND = 1000 * MS;
    static final long HOUR = 3600 * SECOND;
    static final long DAY = 24 * HOUR;

    final Dice dice;
    final Scenario scenario;
    final Tally tally = new Tally();

    private final PriorityQueue<Task> tasks = new PriorityQueue<>();
    private long nowNs;
    private long scheduled;
    private long wallErrorMs;
    private boolean calm;

    private record Task(long dueNs, long order, Runnable work) implements Comparable<Task> {
        @Override
        public int compareTo(Task other) {
            return dueNs == other.dueNs ? Long.compare(order, other.order) : Long.compare(dueNs, other.dueNs);
        }
    }

    World(long seed) {
        dice = new Dice(seed);
        scenario = new Scenario(dice);
    }

    long nowNs() {
        return nowNs;
    }

    /** The members' clocks are right. */
    long trueMs() {
        return scenario.startMs + nowNs / MS;
    }

    /** The centre's may have been stepped. */
    long wallMs() {
        return trueMs() + wallErrorMs;
    }

    void stepWallClock(long ms) {
        wallErrorMs += ms;
    }

    void after(long delayNs, Runnable work) {
        tasks.add(new Task(nowNs + delayNs, scheduled++, work));
    }

    void runFor(long spanNs) {
        long endNs = nowNs + spanNs;
        while (!tasks.isEmpty() && tasks.peek().dueNs <= endNs) {
            Task task = tasks.poll();
            nowNs = task.dueNs;
            task.work.run();
            Check.DRAINED.require(scheduled < 2_000_000, () -> "the run goes round in circles");
        }
        // A task may itself have run the world on, and further.
        nowNs = Math.max(nowNs, endNs);
    }

    /** Whether this fault happens now. If so, it is counted. */
    boolean strikes(Fault fault) {
        boolean strikes = !calm && dice.chance(scenario.rate(fault));
        if (strikes) {
            tally.count(fault);
        }
        return strikes;
    }

    void stopFaults() {
        calm = true;
    }

    boolean isCalm() {
        return calm;
    }

    /** A time on the scale of the issuer timeout: mostly within it, and now and then some way beyond. */
    long aWhileNs() {
        return dice.upTo(scenario.issuerTimeoutNs * (dice.chance(0.3) ? 4 : 1));
    }
}
