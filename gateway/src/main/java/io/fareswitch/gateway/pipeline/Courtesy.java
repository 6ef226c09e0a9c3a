package io.fareswitch.gateway.pipeline;

import io.fareswitch.journal.Storage;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * How a long job shares a core with live traffic. Left alone, the scheduler gives it milliseconds at a time, and every
 * passenger in those milliseconds waits. So it offers the core back every few microseconds.
 */
public final class Courtesy {
    private static final long SLICE_NS = 20_000;
    private static final long REST_NS = 200_000;

    private long sliceEndNs;

    /** Gives way, if it has not lately. */
    public void pause() {
        if (System.nanoTime() - sliceEndNs > 0) {
            giveWay();
            sliceEndNs = System.nanoTime() + SLICE_NS;
        }
    }

    /** The same stream, which sleeps before each block, since a sender that is never held back takes a whole core. */
    public static InputStream receiving(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                LockSupport.parkNanos(REST_NS);
                return super.read(bytes, offset, length);
            }
        };
    }

    /** The same stream, which pauses before each block that is read from it. */
    public static InputStream reading(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                giveWay();
                return super.read(bytes, offset, length);
            }
        };
    }

    /** The same storage, whose cursors pause as they go. */
    public Storage reading(Storage storage) {
        return new Storage() {
            @Override
            public List<Long> segments() {
                return storage.segments();
            }

            @Override
            public Appender create(long segment) {
                return storage.create(segment);
            }

            @Override
            public Cursor open(long segment) {
                return new PausingCursor(storage.open(segment));
            }

            @Override
            public void sync(long segment) {
                storage.sync(segment);
            }
        };
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only latency depends on it.
    static void giveWay() {
        Thread.yield();
    }

    private final class PausingCursor implements Storage.Cursor {
        private final Storage.Cursor cursor;

        PausingCursor(Storage.Cursor cursor) {
            this.cursor = cursor;
        }

        @Override
        public boolean next(UnsafeBuffer view) {
            pause();
            return cursor.next(view);
        }

        @Override
        public long skip(long entries) {
            return cursor.skip(entries);
        }

        @Override
        public boolean isCutShort() {
            return cursor.isCutShort();
        }

        @Override
        public long position() {
            return cursor.position();
        }

        @Override
        public DirectBuffer rest(long position) {
            return cursor.rest(position);
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
