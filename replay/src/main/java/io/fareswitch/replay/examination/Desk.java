package io.fareswitch.replay.examination;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.State;
import org.agrona.DirectBuffer;

/** The running switch, as the examiner sees it. */
public interface Desk {
    /**
     * The state between two events.
     *
     * @param localMs the zone's wall clock
     * @param advices this and the next are those of {@link Workload}
     */
    record Outlook(
            Settings settings,
            int day,
            int session,
            int lastClosed,
            int lastReviewed,
            long localMs,
            long lastSequence,
            long advices,
            long dossiers) {
        /** On the engine's thread. */
        public static Outlook of(State state, long localMs, long lastSequence) {
            Days days = state.days();
            return new Outlook(
                    state.settings(),
                    days.open(),
                    days.session(),
                    days.lastClosed(),
                    days.lastReviewed(),
                    localMs,
                    lastSequence,
                    state.workload().advices(),
                    state.workload().dossiers());
        }
    }

    Outlook outlook();

    /** Comes after each finding, so that live traffic can be let by. */
    default void pause() {}

    /** The engine's own, which changes only within {@link #submit}. */
    Blacklist blacklist();

    /** Journals findings as one event, as durably as configured, and returns its sequence number. */
    long submit(DirectBuffer findings, int length);
}
