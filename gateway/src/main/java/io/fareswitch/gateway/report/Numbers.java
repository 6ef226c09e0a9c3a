package io.fareswitch.gateway.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Figures as the page writes them. */
final class Numbers {
    private static final char MINUS = '−';

    private Numbers() {}

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String yuan(long fen) {
        return String.format(Locale.ROOT, "%,.2f", BigDecimal.valueOf(fen, 2)).replace('-', MINUS);
    }

    /** Rounded down, so that only the whole is 100%. */
    static String share(long part, long whole) {
        return whole == 0 ? "–" : BigDecimal.valueOf(part * 1000 / whole, 1) + "%";
    }

    static String duration(long micros) {
        BigDecimal rounded = BigDecimal.valueOf(micros).round(new MathContext(3));
        int places = rounded.longValue() < 1000 ? 0 : rounded.longValue() < 1_000_000 ? 3 : 6;
        return rounded.movePointLeft(places).stripTrailingZeros().toPlainString()
                + (places == 0 ? " µs" : places == 3 ? " ms" : " s");
    }
}
