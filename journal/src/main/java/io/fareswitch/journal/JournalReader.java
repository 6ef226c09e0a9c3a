package io.fareswitch.journal;

import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads a journal in order, checking every record. It writes nothing, and may run beside the writer. */
public final class JournalReader {
    private static final int SECTOR = 512;

    private final Storage storage;
    private final Envelope envelope = new Envelope();
    private final Envelope found = new Envelope();
    private final UnsafeBuffer entry = new UnsafeBuffer(new byte[0]);
    private long next;
    private boolean stopped;
    private boolean torn;

    /**
     * Where reading ended.
     *
     * @param tornTail whether a damaged or unfinished write follows the last record
     */
    public record End(long lastSequence, boolean tornTail) {}

    /** What lies beyond the last readable record. */
    private enum Beyond {
        NOTHING,
        TORN_WRITE,
        COMMITTED_RECORDS
    }

    public JournalReader(Storage storage) {
        this.storage = storage;
    }

    /**
     * Reads from a sequence number to the end, or until the handler says stop.
     *
     * @throws DamagedJournalException at the first record that is bad or missing, unless it is a torn tail
     */
    public End read(long from, RecordHandler handler) {
        List<Long> segments = storage.segments();
        if (!segments.isEmpty() && segments.get(0) > from) {
            throw new DamagedJournalException(from, "is missing: the journal begins at " + segments.get(0));
        }
        next = 1;
        stopped = false;
        torn = false;
        for (int i = 0; i < segments.size() && !stopped; i++) {
            long end = i + 1 < segments.size() ? segments.get(i + 1) : Long.MAX_VALUE;
            if (end > from) {
                next = segments.get(i);
                readSegment(from, end, handler);
            }
        }
        return new End(next - 1, torn);
    }

    private void readSegment(long from, long end, RecordHandler handler) {
        long segment = next;
        try (Storage.Cursor cursor = storage.open(segment)) {
            long position = 0;
            boolean lookedBeyond = false;
            while (next < end && !stopped) {
                boolean present = cursor.next(entry);
                if (present && envelope.open(entry, 0) && envelope.sequence() == next) {
                    position = cursor.position();
                    lookedBeyond = false;
                    stopped = next >= from
                            && !handler.onRecord(next, envelope.bytes(), Envelope.HEADER, envelope.recordLength());
                    next++;
                    continue;
                }
                Beyond beyond = end == Long.MAX_VALUE ? lookBeyond(cursor, position) : Beyond.COMMITTED_RECORDS;
                if (!present && !lookedBeyond && beyond != Beyond.NOTHING) {
                    // A live writer may have added them just now.
                    lookedBeyond = true;
                } else if (beyond == Beyond.COMMITTED_RECORDS) {
                    throw new DamagedJournalException(
                            next, "in segment " + segment + " is damaged or missing, and later records follow it");
                } else {
                    torn = present || beyond == Beyond.TORN_WRITE;
                    return;
                }
            }
        }
    }

    /**
     * A loss of power can save a later page of the last batch and not an earlier one. That is still a torn tail, known
     * by two signs together: no later record says that the bad one was committed, and a sector ends unwritten.
     */
    private Beyond lookBeyond(Storage.Cursor cursor, long position) {
        long start = position & -Envelope.ALIGNMENT;
        DirectBuffer rest = cursor.rest(start);
        Beyond beyond = Beyond.NOTHING;
        boolean unwrittenSector = false;
        for (int at = 0; at + Integer.BYTES <= rest.capacity(); at += Envelope.ALIGNMENT) {
            if (Envelope.isMarked(rest, at)) {
                beyond = Beyond.TORN_WRITE;
                if (found.open(rest, at)
                        && found.sequence() > next
                        && (found.committed() >= next || !unwrittenSector)) {
                    return Beyond.COMMITTED_RECORDS;
                }
            } else if ((start + at + Integer.BYTES) % SECTOR == 0 && rest.getInt(at) == 0) {
                unwrittenSector = true;
            }
        }
        return beyond;
    }
}
