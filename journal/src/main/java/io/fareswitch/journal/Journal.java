package io.fareswitch.journal;

import java.util.Locale;
import org.agrona.DirectBuffer;

/**
 * Appends records under gap-free sequence numbers. It never adds to an old segment: a new one begins at each start, and
 * its name says which record before it was the last good one. It belongs to one thread.
 */
public final class Journal implements AutoCloseable {
    /** The longest record, in bytes. */
    public static final int MAX_RECORD = 8 * 1024 * 1024;

    private final Storage storage;
    private final Durability durability;
    private final Envelope envelope = new Envelope();
    private Storage.Appender appender;
    private long segment;
    private long last;
    private long committed;
    private boolean closed;

    /** Continues after a record that {@link JournalReader} has found to be the last; 0 for a new journal. */
    public Journal(Storage storage, Durability durability, long lastSequence) {
        this.storage = storage;
        this.durability = durability;
        last = lastSequence;
        committed = lastSequence;
        segment = lastSequence + 1;
        // Recovery may have read records that a killed process never synced, and we are about to act on them.
        storage.segments().stream()
                .filter(first -> first <= lastSequence)
                .max(Long::compare)
                .ifPresent(storage::sync);
        appender = storage.create(segment);
    }

    /** Writes a record and returns its sequence number. Nothing that it causes may be seen until {@link #commit}. */
    public long append(DirectBuffer record, int offset, int length) {
        if (length > MAX_RECORD) {
            throw new IllegalArgumentException("a record of " + length + " bytes is over the limit of " + MAX_RECORD);
        }
        int total = envelope.seal(last + 1, committed, record, offset, length);
        appender.append(envelope.bytes().byteArray(), total);
        return ++last;
    }

    /** Makes every record so far as durable as configured, with one sync for them all. */
    public void commit() {
        if (durability == Durability.DISK && committed < last) {
            appender.sync();
        }
        committed = last;
    }

    /** Forces every record so far to the disk, whatever the durability. */
    public void sync() {
        appender.sync();
        committed = last;
    }

    /** Makes the next record the first of a segment, so that readers can start there. */
    public void roll() {
        if (last >= segment) {
            sync();
            Storage.Appender full = appender;
            appender = storage.create(last + 1);
            segment = last + 1;
            full.close();
        }
    }

    public long lastSequence() {
        return last;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            try {
                sync();
            } finally {
                appender.close();
            }
        }
    }

    /** As operators see it: 19 digits, so that names sort as numbers do. */
    static String segmentName(long segment) {
        return String.format(Locale.ROOT, "%019d", segment);
    }
}
