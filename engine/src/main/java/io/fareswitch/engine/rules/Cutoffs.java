package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.NetworkCode;

/** The change of settlement day: two notices, and the window between them (JT/T §5.1.2, tables 2 and 3). */
final class Cutoffs {
    private final Decision decision;
    private final Days days;

    private final Terminals terminals;

    Cutoffs(Decision decision, Terminals terminals) {
        this.terminals = terminals;
        this.decision = decision;
        days = decision.state.days();
    }

    /** The first day is today, or tomorrow once today's cutoff time has passed. */
    void onStarted() {
        long localMs = decision.event().localMs();
        int today = Dates.day(localMs);
        int first = localMs >= scheduledMs(today) ? today + 1 : today;
        decision.facts.dayOpened(days.open() == Days.NONE ? first : days.open());
    }

    /** The order names its day, so that one given twice closes one day. */
    void onOrdered(int day) {
        if (day == days.open() && !days.inWindow()) {
            begin(decision.timing().cutoffWindowNs());
        }
    }

    void onFilesBuilt(Publication publication) {
        if (publication.day() == days.lastPublished() + 1 && publication.day() <= days.lastReviewed()) {
            decision.facts.dayPublished(publication);
        }
    }

    long nextDeadlineNs() {
        return days.inWindow() ? days.windowEndNs() : Long.MAX_VALUE;
    }

    /** When the schedule next begins a cutoff, on the zone's wall clock. */
    long nextLocalMs() {
        return days.inWindow() ? Long.MAX_VALUE : scheduledMs(days.open());
    }

    /** To be called only once everything overdue has been timed out. */
    void onTimer() {
        long localMs = decision.event().localMs();
        if (decision.nowNs() >= nextDeadlineNs()) {
            int day = days.open() - 1;
            decision.facts.dayClosed(day);
            announce(NetworkCode.CUTOFF_END, day);
        } else if (localMs >= nextLocalMs()) {
            // After days of downtime, windows would put today's traffic into the days that were missed.
            begin(
                    localMs >= scheduledMs(days.open() + 1)
                            ? 0
                            : decision.timing().cutoffWindowNs());
        }
    }

    /** The settings are restated, so that a day can be cleared without reading the days before it. */
    private void begin(long windowNs) {
        int day = days.open();
        terminals.onDayEnded(day);
        decision.facts.cutoffBegun(day, decision.nowNs() + windowNs);
        decision.facts.configured(decision.state.settings());
        decision.facts.dayOpened(day + 1);
        announce(NetworkCode.CUTOFF_START, day);
    }

    private void announce(int networkCode, int day) {
        for (int number = 0; number < decision.state.members().count(); number++) {
            Member member = decision.member(number);
            if (member.links() > 0) {
                decision.writeNotice(member, networkCode, decision.nextStamp())
                        .put(Field.SETTLEMENT_DATE, Dates.monthDay(day));
                decision.send(Role.ADVICE, member, Event.NO_LINK, Transaction.NONE);
            }
        }
    }

    private long scheduledMs(int day) {
        int minute = decision.timing().cutoffMinute();
        return minute == Timing.MANUAL ? Long.MAX_VALUE : day * Dates.DAY_MS + minute * Dates.MINUTE_MS;
    }
}
