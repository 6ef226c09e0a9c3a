package io.fareswitch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Zeros written ahead of a mapped file's last entry, so that its pages are in memory before they are touched. Left to
 * itself, Linux meets a missing page by reading megabytes ahead. That stalls the writer for milliseconds, and makes
 * pages so large that every sync writes megabytes. The writer stays below what is paved, so any thread may pave.
 */
final class Paving implements AutoCloseable {
    private static final int STRIDE_BYTES = 16 * 1024;

    /** More than Chronicle adds to an entry, and than a reader looks past the last. One miss sets the kernel going. */
    private static final int LEAST_LEAD_BYTES = 256 * 1024;

    private static final int MOST_LEAD_BYTES = 1024 * 1024;

    private final FileChannel channel;
    private final ByteBuffer zeros = ByteBuffer.allocateDirect(STRIDE_BYTES);
    private final AtomicLong wanted = new AtomicLong();
    private volatile long paved;
    private boolean closed;

    Paving(FileChannel channel) {
        this.channel = channel;
    }

    /** The writer calls it before it writes up to this offset. */
    void reach(long end) throws IOException {
        wanted.setRelease(end + MOST_LEAD_BYTES);
        while (paved < end + LEAST_LEAD_BYTES) {
            if (!pave()) {
                throw new ClosedChannelException();
            }
        }
    }

    /** Paves a little, unless it is far enough ahead. */
    boolean advance() throws IOException {
        return paved < wanted.get() && pave();
    }

    private synchronized boolean pave() throws IOException {
        if (!closed) {
            paved = paved + channel.write(zeros.clear(), paved);
        }
        return !closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
    }
}
