package io.fareswitch.journal;

import static io.fareswitch.journal.DamagedJournalException.lost;
import static io.fareswitch.journal.DamagedJournalException.unusable;
import static io.fareswitch.journal.Journal.segmentName;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads a journal in order, checking every record. It writes nothing, and may run beside the writer. */
public final class JournalReader {
    private static final long OPEN_ENDED = Long.MAX_VALUE;
    private static final long BEYOND_ANY = OPEN_ENDED - 1;

    private final Storage storage;
    private final Envelope envelope = new Envelope();
    private final UnsafeBuffer entry = new UnsafeBuffer(new byte[0]);
    private long next;
    private boolean stopped;
    private boolean torn;

    /**
     * Where reading ended.
     *
     * @param lastSequence the last record read, or the journal's last if it ends before the first one wanted
     * @param tornTail whether a damaged or unfinished write follows the last record
     */
    public record End(long lastSequence, boolean tornTail) {}

    public JournalReader(Storage storage) {
        this.storage = storage;
    }

    /**
     * Reads from a sequence number to the end, or until the handler says stop. Earlier records are skipped unread, but
     * for the few since the last that storage has indexed. Every record committed before the call is seen.
     *
     * @throws DamagedJournalException at the first record that is bad or missing, unless it is a torn tail
     */
    public End read(long from, RecordHandler handler) {
        if (from < 1) {
            throw new IllegalArgumentException("sequence numbers begin at 1, not " + from);
        }
        List<Long> segments = storage.segments();
        if (!segments.isEmpty() && segments.get(0) > from) {
            throw lost(from, "is missing: the journal begins with segment " + segmentName(segments.get(0)));
        }
        next = 1;
        stopped = false;
        torn = false;
        for (int i = 0; i < segments.size() && !stopped; i++) {
            long end = i + 1 < segments.size() ? segments.get(i + 1) : OPEN_ENDED;
            if (end > from) {
                readSegment(segments.get(i), from, end, handler);
            }
        }
        return new End(next - 1, torn);
    }

    /** The last record that the journal holds now; 0 if it has none. Only its end is read. */
    public long lastSequence() {
        return read(BEYOND_ANY, (sequence, buffer, offset, length) -> true).lastSequence();
    }

    /** A copy of one record; empty if the journal ends before it. */
    public byte[] record(long sequence) {
        byte[][] found = {new byte[0]};
        read(sequence, (number, buffer, offset, length) -> {
            found[0] = new byte[length];
            buffer.getBytes(offset, found[0]);
            return false;
        });
        return found[0];
    }

    private void readSegment(long segment, long from, long end, RecordHandler handler) {
        long skippable = skippable(segment, from);
        try (Storage.Cursor cursor = storage.open(segment)) {
            next = segment + cursor.skip(skippable);
            long position = 0;
            while (next < end && !stopped) {
                boolean present = cursor.next(entry);
                if (!present || !entryIs(next)) {
                    explainEnd(segment, end, cursor, position, present);
                    return;
                }
                position = cursor.position();
                stopped = next >= from
                        && !handler.onRecord(next, envelope.bytes(), Envelope.HEADER, envelope.recordLength());
                next++;
            }
            if (!stopped && cursor.next(entry) && entryIs(end)) {
                throw unusable(
                        end,
                        "is in segment " + segmentName(segment) + ", yet segment " + segmentName(end)
                                + " claims it: move the one that does not belong out of the journal");
            }
        }
    }

    /** The index has no checksum, so it is believed only if it leads to the right record. */
    private long skippable(long segment, long from) {
        if (from <= segment) {
            return 0;
        }
        try (Storage.Cursor cursor = storage.open(segment)) {
            long skipped = cursor.skip(from - segment);
            return skipped > 0 && cursor.next(entry) && entryIs(segment + skipped) ? skipped : 0;
        }
    }

    /** Decides why the next record could not be read: the journal ends there, is torn there, or is damaged. */
    private void explainEnd(long segment, long end, Storage.Cursor cursor, long position, boolean present) {
        String place = "segment " + segmentName(segment);
        if (present && next == segment && Envelope.isOfNewerFormat(entry)) {
            throw unusable(next, "in " + place + " was written by a newer release");
        }
        if (cursor.isCutShort()) {
            throw lost(next, "is missing: the file of " + place + " is absent, damaged or cut short");
        }
        if (end != OPEN_ENDED) {
            throw lost(next, "in " + place + " is damaged or missing, and segment " + segmentName(end) + " follows");
        }
        Tail tail = Tail.of(cursor, position, next);
        // A live writer may have added what was found. It writes in order, so the missed record would be there too.
        if ((present || tail != Tail.NOTHING) && !hasAppeared(segment)) {
            if (tail == Tail.COMMITTED_RECORDS) {
                throw lost(next, "in " + place + " is damaged or missing, and later records follow it");
            }
            torn = true;
        }
    }

    private boolean hasAppeared(long segment) {
        try (Storage.Cursor cursor = storage.open(segment)) {
            long sequence = segment + cursor.skip(next - segment);
            while (sequence <= next && cursor.next(entry) && entryIs(sequence)) {
                sequence++;
            }
            return sequence > next;
        }
    }

    private boolean entryIs(long sequence) {
        return envelope.open(entry, 0)
                && envelope.sequence() == sequence
                && entry.capacity() == Envelope.HEADER + envelope.recordLength();
    }
}
