package io.fareswitch.engine.settings;

/**
 * The sizes past which new requests get reject 20000.
 *
 * @param inFlight for each issuer, so that one in trouble cannot crowd out the others
 * @param storedAdvices likewise
 * @param holds pre-authorisations that are remembered
 */
public record Limits(int transactionsPerDay, int inFlight, int storedAdvices, int holds) {
    public static final Limits DEFAULT = new Limits(20_000_000, 50_000, 200_000, 5_000_000);
}
