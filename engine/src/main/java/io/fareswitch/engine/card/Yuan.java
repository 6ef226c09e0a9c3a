package io.fareswitch.engine.card;

import java.math.BigDecimal;

/** Money as people read it. */
public final class Yuan {
    private Yuan() {}

    /** With two decimals. */
    public static String of(long fen) {
        return BigDecimal.valueOf(fen, 2).toPlainString();
    }
}
