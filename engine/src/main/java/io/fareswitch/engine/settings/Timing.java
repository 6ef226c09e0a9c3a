package io.fareswitch.engine.settings;

import java.util.List;

/**
 * When things fall due.
 *
 * @param cutoffMinute the minute of the local day at which a day ends, or {@link #MANUAL}
 * @param sessionMinutes the minutes of the local day at which a new clearing session opens
 * @param holdDays a pre-authorisation may be completed up to this many settlement days after its own
 */
public record Timing(
        int cutoffMinute,
        long cutoffWindowNs,
        long issuerTimeoutNs,
        long resendNs,
        List<Integer> sessionMinutes,
        int holdDays) {
    /** Days end only by command. */
    public static final int MANUAL = -1;

    /** In one day. */
    public static final int MAX_SESSIONS = 99;

    /** A completion remembers its pre-authorisation's age in one byte. */
    public static final int MAX_HOLD_DAYS = 120;

    public Timing {
        sessionMinutes = List.copyOf(sessionMinutes);
    }
}
