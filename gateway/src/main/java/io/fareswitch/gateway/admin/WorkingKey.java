package io.fareswitch.gateway.admin;

/**
 * A key that a running switch sends under.
 *
 * @param use {@code mac} or {@code pin}
 * @param generation 0 for the configured key, and above for one from a reset
 * @param offerPending whether a newer one has been offered and not answered
 */
public record WorkingKey(
        String member, String use, String algorithm, String checkValue, int generation, boolean offerPending) {}
