package io.fareswitch.engine.settings;

import java.util.List;

/**
 * What a transaction costs, in millionths of its amount.
 *
 * @param interchangePpm the acquirer pays the issuer; for a refund or a load, the issuer pays the acquirer
 * @param acquirerServicePpm the acquirer pays the centre
 * @param issuerServicePpm the issuer pays the centre
 */
public record FeeRule(int interchangePpm, int acquirerServicePpm, int issuerServicePpm) {
    public static final FeeRule FREE = new FeeRule(0, 0, 0);
    /** What a rule can be for. */
    public static final List<String> TRANSACTIONS = List.of(
            "purchase",
            "completion",
            "refund",
            "offline-purchase",
            "offline-refund",
            "load",
            "cash-load",
            "transfer-load");
    /** All of the amount. */
    public static final int WHOLE_PPM = 1_000_000;

    /** Whether the centre charges the acquirer for one of the {@link #TRANSACTIONS} (Q/CUP 006.3 annex C). */
    public static boolean chargesAcquirer(String transaction) {
        return chargesIssuer(transaction) && !transaction.endsWith("load");
    }

    /** Likewise the issuer. */
    public static boolean chargesIssuer(String transaction) {
        return !transaction.endsWith("refund");
    }

    /** Whole fen, rounded half up. Twelve digits of fen times a million still fit a {@code long}. */
    public static long fee(long amountFen, int ppm) {
        return (Math.multiplyExact(amountFen, ppm) + WHOLE_PPM / 2) / WHOLE_PPM;
    }
}
