package io.fareswitch.gateway.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** Counts in fixed buckets. Adding allocates nothing. It belongs to one thread at a time. */
final class Histogram {
    private static final Scale SECONDS = new Scale(
            LongStream.of(
                            50,
                            100,
                            250,
                            500,
                            1_000,
                            2_500,
                            5_000,
                            10_000,
                            25_000,
                            50_000,
                            100_000,
                            250_000,
                            500_000,
                            1_000_000,
                            2_500_000,
                            5_000_000,
                            10_000_000,
                            30_000_000)
                    .map(TimeUnit.MICROSECONDS::toNanos)
                    .toArray(),
            1e9);
    private static final Scale SIZES = new Scale(new long[] {1, 4, 16, 64, 256, 1024, 2047}, 1);

    private final Scale scale;
    private final long[] counts;
    /** Not a long: a year of nanoseconds for each of a thousand waiting messages would overflow one. */
    private double sum;

    private static final class Scale {
        final long[] bounds;
        final double perUnit;
        final List<Double> inUnits;

        Scale(long[] bounds, double perUnit) {
            this.bounds = bounds;
            this.perUnit = perUnit;
            inUnits = Arrays.stream(bounds).mapToObj(bound -> bound / perUnit).toList();
        }
    }

    private Histogram(Scale scale) {
        this.scale = scale;
        counts = new long[scale.bounds.length + 1];
    }

    /** It takes nanoseconds, and is read in seconds. */
    static Histogram ofTimes() {
        return new Histogram(SECONDS);
    }

    /** Only a full ring lies above its last bound. */
    static Histogram ofRingDepths() {
        return new Histogram(SIZES);
    }

    void add(long value, long times) {
        long[] bounds = scale.bounds;
        int bucket = 0;
        while (bucket < bounds.length && value > bounds[bucket]) {
            bucket++;
        }
        counts[bucket] += times;
        sum += (double) value * times;
    }

    Distribution read() {
        Long[] copy = new Long[counts.length];
        Arrays.setAll(copy, bucket -> counts[bucket]);
        return new Distribution(scale.inUnits, List.of(copy), sum / scale.perUnit);
    }
}
