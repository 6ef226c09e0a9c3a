package io.fareswitch.engine.rules;

import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.wire.Dates;
import java.util.List;

/** Clearing sessions within a day (JT/T table 1). A request belongs to the one that is open when it comes. */
final class Sessions {
    private final Decision decision;
    private final Days days;

    Sessions(Decision decision) {
        this.decision = decision;
        days = decision.state.days();
    }

    void next() {
        if (days.session() < Timing.MAX_SESSIONS) {
            decision.facts.sessionOpened(days.session() + 1);
        }
    }

    void onTimer() {
        if (decision.event().localMs() >= nextLocalMs()) {
            next();
        }
    }

    /** The first scheduled time after the open session began, on the zone's wall clock. */
    long nextLocalMs() {
        List<Integer> minutes = decision.timing().sessionMinutes();
        long sinceMs = days.sessionSinceLocalMs();
        long nextMs = Long.MAX_VALUE;
        for (int i = 0; i < minutes.size() && days.session() < Timing.MAX_SESSIONS; i++) {
            long untilMs = Math.floorMod(minutes.get(i) * Dates.MINUTE_MS - sinceMs - 1, Dates.DAY_MS) + 1;
            nextMs = Math.min(nextMs, sinceMs + untilMs);
        }
        return nextMs;
    }
}
