package io.fareswitch.journal;

import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Where the journal's bytes lie: segments, each named by the sequence number of its first record. Storage keeps entries
 * in order and promises nothing else, so it may tear, lose or damage them. Failures are unchecked exceptions.
 */
public interface Storage {
    /** The segments' names, ascending. */
    List<Long> segments();

    /** Starts a segment, durably. One of the same name is set aside. */
    Appender create(long segment);

    /** As {@link #create}, without waiting for the disk. The segment is not durable until {@link #sync}. */
    default Appender createUnsynced(long segment) {
        return create(segment);
    }

    Cursor open(long segment);

    /** Forces what an earlier process left in a segment to the disk. */
    void sync(long segment);

    /** Writes one segment. */
    interface Appender extends AutoCloseable {
        void append(byte[] entry, int length);

        /** Does a little work that makes later appends quicker. False if there was none. Any thread may call it. */
        default boolean prepare() {
            return false;
        }

        /** Returns only once every entry so far would survive a loss of power. */
        void sync();

        @Override
        void close();
    }

    /** Reads one segment, which may still be growing. */
    interface Cursor extends AutoCloseable {
        /** Points a view at the next entry, until the next call. False at the end, or where it can read no further. */
        boolean next(UnsafeBuffer view);

        /** Before the first {@link #next}: passes up to so many entries without reading them, and says how many. */
        default long skip(long entries) {
            return 0;
        }

        /** Whether {@link #next} failed because the segment has lost its end, which no crash does. */
        default boolean isCutShort() {
            return false;
        }

        /** The offset in the segment just past the entry last read. */
        long position();

        /** Some or all of the raw bytes from an offset on, for finding what {@link #next} cannot. None at the end. */
        DirectBuffer rest(long position);

        @Override
        void close();
    }
}
