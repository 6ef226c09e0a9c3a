package io.fareswitch.replay.statistics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;

/** The formats of JR/T 0217 table 2 that count payments or money. */
public enum ValueFormat {
    /** The count. */
    TP01,
    /** The amount in ten thousands of yuan, whose six decimals reach the fen. */
    TP02,
    /** Both. */
    TP03,
    /** The count, as a percentage of another. */
    TP08,
    /** The amount, as a percentage of another. */
    TP09,
    /** Both. */
    TP10,
    /** Whole yuan. */
    TP13,
    /** Whole hundreds of millions of yuan. */
    TP14;

    /** For an indicator whose business is not carried on (§5.3.2). */
    static final String NOT_APPLICABLE = "NAP";

    private static final int YUAN = 2;
    private static final int TEN_THOUSAND_YUAN = 6;
    private static final int HUNDRED_MILLION_YUAN = 10;

    public boolean isShare() {
        return this == TP08 || this == TP09 || this == TP10;
    }

    List<String> notApplicable() {
        return Collections.nCopies(this == TP03 || this == TP10 ? 2 : 1, NOT_APPLICABLE);
    }

    /**
     * The first value, and the second if it has one.
     *
     * @param whole what a percentage is of
     * @throws ArithmeticException saying what the format cannot hold
     */
    List<String> values(Volume volume, Volume whole) {
        return switch (this) {
            case TP01 -> List.of(unsigned(volume.count(), 0));
            case TP02 -> List.of(tenThousands(volume.fen()));
            case TP03 -> List.of(String.valueOf(volume.count()), tenThousands(volume.fen()));
            case TP08 -> List.of(percent(volume.count(), whole.count()));
            case TP09 -> List.of(percent(volume.fen(), whole.fen()));
            case TP10 -> List.of(percent(volume.count(), whole.count()), percent(volume.fen(), whole.fen()));
            case TP13 -> List.of(unsigned(volume.fen(), YUAN));
            case TP14 -> List.of(unsigned(volume.fen(), HUNDRED_MILLION_YUAN));
        };
    }

    private static String tenThousands(long fen) {
        return BigDecimal.valueOf(fen, TEN_THOUSAND_YUAN).stripTrailingZeros().toPlainString();
    }

    private static String unsigned(long value, int decimals) {
        BigDecimal rounded = BigDecimal.valueOf(value, decimals).setScale(0, RoundingMode.HALF_UP);
        if (rounded.signum() < 0) {
            throw new ArithmeticException("a negative value");
        }
        return rounded.toPlainString();
    }

    private static String percent(long part, long whole) {
        if (part < 0 || (part > 0 && part > whole)) {
            throw new ArithmeticException("a share outside 0 to 100%");
        }
        return part == 0
                ? "0.00"
                : BigDecimal.valueOf(part)
                        .movePointRight(2)
                        .divide(BigDecimal.valueOf(whole), 2, RoundingMode.HALF_UP)
                        .toPlainString();
    }
}
