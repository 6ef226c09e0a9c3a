package io.fareswitch.engine.settings;

/**
 * When things fall due.
 *
 * @param cutoffMinute the minute of the local day at which a day ends, or {@link #MANUAL}
 */
public record Timing(int cutoffMinute, long cutoffWindowNs, long issuerTimeoutNs, long resendNs) {
    /** Days end only by command. */
    public static final int MANUAL = -1;
}
