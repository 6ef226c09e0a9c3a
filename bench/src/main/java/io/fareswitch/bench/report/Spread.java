package io.fareswitch.bench.report;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One figure, measured several times.
 *
 * @param rounds in the order in which they ran
 */
public record Spread(double median, double min, double max, List<Double> rounds) {
    public static Spread of(List<Double> rounds) {
        double[] sorted = rounds.stream().mapToDouble(round -> round).sorted().toArray();
        int count = sorted.length;
        double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        return new Spread(median, sorted[0], sorted[count - 1], List.copyOf(rounds));
    }

    /** Each round over the same round of another figure. Neighbours in time met the same noise. */
    public Spread over(Spread other) {
        return of(IntStream.range(0, Math.min(rounds.size(), other.rounds.size()))
                .mapToObj(round -> rounds.get(round) / other.rounds.get(round))
                .toList());
    }
}
