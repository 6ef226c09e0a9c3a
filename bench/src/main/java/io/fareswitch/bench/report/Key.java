package io.fareswitch.bench.report;

import java.util.Locale;

/** The headline figures, and their targets. */
public enum Key {
    THROUGHPUT_VS_STATELESS(">=", 2.5),
    THROUGHPUT_VS_DATABASE(">=", 10),
    P50_VS_RELAY("<=", 1.5),
    P999_VS_STATELESS("<=", 0.5),
    P99_DURING_CUTOFF("<=", 3),
    CODEC_VS_J8583(">=", 10),
    BYTES_PER_TRANSACTION("<", 1),
    STATE_BYTES_PER_TRANSACTION("<=", 128),
    CLEARING_VS_JOURNAL_READ("<=", 5);

    private final String relation;
    private final double bound;

    Key(String relation, double bound) {
        this.relation = relation;
        this.bound = bound;
    }

    boolean isMetBy(double value) {
        return switch (relation) {
            case ">=" -> value >= bound;
            case "<=" -> value <= bound;
            default -> value < bound;
        };
    }

    String target() {
        return relation + " " + Text.number(bound);
    }

    /** As in the JSON, and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
