package io.fareswitch.journal;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends records under gap-free sequence numbers. It never adds to an old segment: a new one begins at each start, and
 * its name says which record before it was the last good one. It belongs to one thread.
 */
public final class Journal implements AutoCloseable {
    /** The longest record, in bytes. */
    public static final int MAX_RECORD = 8 * 1024 * 1024;

    /** Only the newest so many segments can hold what has not been forced to the disk. */
    private static final int MAX_UNSYNCED_SEGMENTS = 2;

    private static final long NONE = 0;

    private final Storage storage;
    private final Durability durability;
    private final Envelope envelope = new Envelope();

    /** Ended, and not yet forced to the disk. */
    private long unsyncedSegment = NONE;

    private volatile Storage.Appender appender;
    private @Nullable BackgroundSync background;
    private Runnable onSynced = () -> {};
    private LongConsumer syncTimes = tookNs -> {};
    private long segment;
    private long last;
    private long committed;

    /** The last record that the sync in the background covers; 0 if none has been begun. */
    private long committing;

    private boolean closed;

    /** Continues after a record that {@link JournalReader} has found to be the last; 0 for a new journal. */
    public Journal(Storage storage, Durability durability, long lastSequence) {
        this.storage = storage;
        this.durability = durability;
        last = lastSequence;
        committed = lastSequence;
        segment = lastSequence + 1;
        // Recovery may have read records that a killed process never synced, and we are about to act on them.
        syncUpTo(storage, lastSequence);
        appender = storage.create(segment);
    }

    /** Forces a journal's records to the disk, up to this one. Any thread may do it, and its writer need not wait. */
    public static void syncUpTo(Storage storage, long sequence) {
        storage.segments().stream()
                .filter(first -> first <= sequence)
                .sorted(Comparator.reverseOrder())
                .limit(MAX_UNSYNCED_SEGMENTS)
                .forEach(storage::sync);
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

    /** Does a little work that makes later appends quicker. False if there was none. Any thread may call it. */
    public boolean prepare() {
        return appender.prepare();
    }

    /** Makes every record so far as durable as configured, with one sync for them all. */
    public void commit() {
        awaitBackground();
        endBackgroundCommit();
        if (unsynced() > 0) {
            long beganNs = System.nanoTime();
            appender.sync();
            syncTimes.accept(System.nanoTime() - beganNs);
        }
        committed = last;
    }

    /** How many records a commit would have to wait for the disk for. */
    public long unsynced() {
        return durability == Durability.DISK ? last - committed : 0;
    }

    /** Begins to commit the records so far on another thread. More may be appended meanwhile. */
    public void beginCommit() {
        if (background == null) {
            background = new BackgroundSync(onSynced);
        }
        committing = last;
        background.begin(appender);
    }

    /** Whether a commit has been begun, and not finished by {@link #finishCommit} or {@link #commit}. */
    public boolean isCommitting() {
        return committing != 0;
    }

    /** True if the commit that was begun is done. It does not wait. */
    public boolean finishCommit() {
        if (background != null && background.isRunning()) {
            return false;
        }
        endBackgroundCommit();
        return true;
    }

    private void endBackgroundCommit() {
        if (committing != 0 && background != null) {
            syncTimes.accept(background.tookNs());
        }
        committed = Math.max(committed, committing);
        committing = 0;
    }

    /** Says whom to tell, on the journal's thread, how many nanoseconds each commit waited for the disk. */
    public void timeSyncs(LongConsumer observer) {
        syncTimes = observer;
    }

    /** Says what to run, on another thread, when {@link #finishCommit} is worth calling. Before the first is begun. */
    public void onSynced(Runnable callback) {
        onSynced = callback;
    }

    /** Forces every record so far to the disk, whatever the durability. */
    public void sync() {
        awaitBackground();
        if (unsyncedSegment != NONE) {
            storage.sync(unsyncedSegment);
            storage.sync(segment);
            unsyncedSegment = NONE;
        }
        appender.sync();
        committed = last;
    }

    /** Makes the next record the first of a segment, so that readers can start there. */
    public void roll() {
        if (last < segment) {
            return;
        }
        Storage.Appender full = appender;
        if (durability == Durability.DISK) {
            sync();
            appender = storage.create(last + 1);
        } else {
            // Forcing the one that ends could hold up traffic for seconds. The one before it has had a day.
            if (unsyncedSegment != NONE) {
                storage.sync(unsyncedSegment);
            }
            unsyncedSegment = segment;
            committed = last;
            appender = storage.createUnsynced(last + 1);
        }
        segment = last + 1;
        full.close();
    }

    private void awaitBackground() {
        if (background != null) {
            background.await();
        }
    }

    public Durability durability() {
        return durability;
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
                CloseHelper.closeAll(background, appender);
            }
        }
    }

    /** As operators see it: 19 digits, so that names sort as numbers do. */
    static String segmentName(long segment) {
        return String.format(Locale.ROOT, "%019d", segment);
    }
}
