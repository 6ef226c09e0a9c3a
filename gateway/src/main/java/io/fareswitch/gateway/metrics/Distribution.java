package io.fareswitch.gateway.metrics;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A histogram as it stood at one moment.
 *
 * @param bounds each bucket's greatest value, ascending
 * @param counts each bucket's own count, and last the count above every bound
 */
public record Distribution(List<Double> bounds, List<Long> counts, double sum) {
    public long count() {
        return counts.stream().mapToLong(Long::longValue).sum();
    }

    /** What was added between an earlier reading and this one. */
    public Distribution since(Distribution earlier) {
        List<Long> added = IntStream.range(0, counts.size())
                .mapToObj(bucket -> counts.get(bucket) - earlier.counts.get(bucket))
                .toList();
        return new Distribution(bounds, added, sum - earlier.sum);
    }

    /** As Prometheus estimates it: evenly within its bucket, and at most the last bound. NaN if nothing is counted. */
    public double quantile(double fraction) {
        double rank = fraction * count();
        for (int bucket = 0; bucket < bounds.size(); bucket++) {
            long inside = counts.get(bucket);
            if (inside > 0 && rank <= inside) {
                double least = bucket == 0 ? 0 : bounds.get(bucket - 1);
                return least + (bounds.get(bucket) - least) * rank / inside;
            }
            rank -= inside;
        }
        return count() == 0 ? Double.NaN : bounds.get(bounds.size() - 1);
    }
}
