package io.fareswitch.bench.measure;

import io.fareswitch.bench.stack.Stack.Tuning;
import java.util.List;

/**
 * How long and how hard to measure.
 *
 * @param seconds of each round
 * @param day transactions in a day that is cleared
 * @param ours how our switch is started
 * @param rivals ways to start the stateless rival, of which the fastest is kept
 * @param windows numbers of unanswered requests, of which each stack keeps the one that it is fastest with
 * @param scraped whether our switch's metrics are read while it races the rivals
 */
public record Plan(
        int rounds,
        double seconds,
        double warmUpSeconds,
        int day,
        Tuning ours,
        List<Tuning> rivals,
        List<Integer> windows,
        boolean scraped) {}
