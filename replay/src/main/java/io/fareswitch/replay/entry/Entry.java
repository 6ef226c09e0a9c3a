package io.fareswitch.replay.entry;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.wire.Kind;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;

/**
 * One transaction of a settlement day, cleared or not. A reversal, a void and each step of a dispute is an entry of its
 * own, as it is a line of its own in the files. Text that does not apply is empty.
 *
 * @param day the settlement day, from 1970-01-01
 * @param number with the source, what the journal calls it: a transaction's number, a stored advice's, an {@code
 *     Origin} or a grant's; 0 if it was not admitted
 * @param original the number of the transaction that it reverses, voids, refunds or completes; 0 for none
 * @param sequence the journal's record in which it first appears that day
 * @param lastSequence the record that gave it its outcome and its money
 * @param time of the first, by the centre's clock
 * @param answerNs how long its issuer took to answer; -1 if it was not asked, or did not answer in time
 * @param kind {@link Kind#REVERSAL} for any reversal; of a dispute, the original's
 * @param acquirer an institution's code, as are the next two
 * @param result how it ended
 * @param places where its day's files show it
 */
public record Entry(
        int day,
        int session,
        Source source,
        long number,
        long original,
        long sequence,
        long lastSequence,
        OffsetDateTime time,
        long answerNs,
        Kind kind,
        String acquirer,
        String issuer,
        String payee,
        Particulars particulars,
        Result result,
        Money money,
        List<Place> places) {

    /**
     * How an entry ended.
     *
     * @param cause in plain words from a small set, so that entries can be grouped by it; empty for plain success
     * @param response field 39 as its acquirer was told it
     * @param reason the reason code of a reversal, or of the last that undid this; or a dispute's type; else 0
     * @param approvedFen what was approved, given back or ruled, with no sign
     */
    public record Result(
            Outcome outcome, String cause, String response, int reason, String authorisation, long approvedFen) {
        public static Result of(Outcome outcome, String cause, long approvedFen) {
            return new Result(outcome, cause, "", 0, "", approvedFen);
        }
    }

    /** Whether it moves money for any member. */
    public boolean isCleared() {
        return !money.isNone();
    }

    /** When an event happened, in the centre's zone. */
    public static OffsetDateTime timeOf(Event event) {
        return OffsetDateTime.ofInstant(
                Instant.ofEpochMilli(event.wallMs()), ZoneOffset.ofTotalSeconds(event.utcOffsetMinutes() * 60));
    }
}
