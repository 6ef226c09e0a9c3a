package io.fareswitch.replay.moment;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.Stretch;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.entry.Entry;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Predicate;

/**
 * The centre just after one record.
 *
 * @param books of the open day, and before it of any that was not yet closed
 * @param inFlight oldest first, and at most {@link #MOST_LISTED}, as are the stored advices
 */
public record Moment(
        long sequence,
        OffsetDateTime time,
        String settlementDay,
        int session,
        List<MemberStatus> members,
        List<Waiting> inFlight,
        List<Waiting> stored,
        List<Books> books) {
    public static final int MOST_LISTED = 1000;

    /** A message that waits for a member's answer. Its card number is masked. */
    public record Waiting(
            OffsetDateTime since,
            String member,
            String type,
            String trace,
            String reference,
            String card,
            long amountFen) {}

    /** A day's nets so far, under the fees that were then in force. */
    public record Books(String day, List<ClearedDay.Position> positions, long centreFeesFen) {}

    /** After a record, or after the journal's last if it has fewer. */
    public static Moment after(Storage storage, long sequence, Progress progress) {
        return of(Stretch.all(storage).through(sequence), event -> false, progress);
    }

    /**
     * Before the first record that is later than a time. A clock that steps back may show a time twice.
     *
     * @throws ReplayException if the journal's first is later
     */
    public static Moment before(Storage storage, Predicate<OffsetDateTime> isLater, Progress progress) {
        return of(Stretch.all(storage), event -> isLater.test(Entry.timeOf(event)), progress);
    }

    private static Moment of(Stretch journal, Predicate<Event> isLater, Progress progress) {
        RecordReader reader = new RecordReader();
        Watch watch = new Watch();
        journal.read("reading the journal", progress, (sequence, buffer, offset, length) -> {
            Event event = reader.event(buffer, offset);
            if (isLater.test(event)) {
                if (sequence == journal.first()) {
                    throw new ReplayException("the journal begins later, at " + Entry.timeOf(event));
                }
                return false;
            }
            watch.begin(sequence, event);
            reader.facts(buffer, offset, length, watch);
            return true;
        });
        return watch.moment(journal, progress);
    }
}
