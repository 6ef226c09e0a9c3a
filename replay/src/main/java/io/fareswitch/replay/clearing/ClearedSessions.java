package io.fareswitch.replay.clearing;

import java.util.List;

/**
 * The clearing sessions of a day that have ended (JT/T table 1).
 *
 * @param date YYYYMMDD
 * @param closed whether the day is. Until then a late answer or a reversal still changes its request's session
 */
public record ClearedSessions(String date, boolean closed, List<Session> sessions) {
    /** The members' nets and the centre's fees sum to zero. */
    public record Session(int number, List<ClearedDay.Position> positions, long centreFeesFen) {}
}
