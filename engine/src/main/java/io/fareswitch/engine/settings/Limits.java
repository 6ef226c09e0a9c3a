package io.fareswitch.engine.settings;

/**
 * The sizes past which new requests get reject 20000. The last two are for each issuer, so that one in trouble cannot
 * crowd out the others.
 */
public record Limits(int transactionsPerDay, int inFlight, int storedAdvices) {
    public static final Limits DEFAULT = new Limits(20_000_000, 50_000, 200_000);
}
