package io.fareswitch.gateway.pipeline;

import io.fareswitch.journal.Storage;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;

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
        return new Watched(storage, record -> pause());
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only latency depends on it.
    static void giveWay() {
        Thread.yield();
    }
}
