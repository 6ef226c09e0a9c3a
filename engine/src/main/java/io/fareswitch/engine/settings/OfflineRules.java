package io.fareswitch.engine.settings;

/**
 * The limits on rides that come by file, and on disputes. Days are settlement days.
 *
 * @param duplicateDays how long a ride is remembered; an older one is a suspect
 * @param blacklistedCards how many cards may ever have been on the blacklist
 * @param queryDays this and the next two are counted from the original's day
 * @param exceptionDays counted from the dispute that an exception answers, or else from the original's day
 * @param replyDays how long a query must have waited before a chargeback may rest on it
 */
public record OfflineRules(
        int duplicateDays,
        int blacklistedCards,
        int queryDays,
        int replyDays,
        int creditDays,
        int chargebackDays,
        int exceptionDays) {
    public static final OfflineRules DEFAULT = new OfflineRules(90, 5_000_000, 90, 5, 180, 120, 60);

    /** The longest of the periods. */
    public static final int MAX_DAYS = 730;
}
