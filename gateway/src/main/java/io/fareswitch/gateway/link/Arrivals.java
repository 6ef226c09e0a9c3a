package io.fareswitch.gateway.link;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.agrona.collections.LongArrayQueue;

/**
 * How much of a stream has waited too long. Most of a backlog lies in the socket, unread and with no time on it, so
 * while there is one its end is marked now and then: all before a mark is at least as old as the mark.
 */
final class Arrivals {
    private static final int MARKS_PER_WAIT = 16;

    private final InputStream unread;
    private final long waitNs;
    /** Two values for each mark: when it falls due, then its place in the stream. */
    private final LongArrayQueue marks = new LongArrayQueue(4 * MARKS_PER_WAIT, Long.MIN_VALUE);

    private long nextMarkNs = Long.MIN_VALUE;
    private long overdue;

    /** Under TLS the socket's bytes are more than the stream's, so only those that have been read are marked. */
    Arrivals(SocketChannel channel, boolean plain, Duration wait) throws IOException {
        unread = plain ? channel.socket().getInputStream() : InputStream.nullInputStream();
        waitNs = wait.toNanos();
    }

    /** Notes that so many bytes have been read by now, and that what the socket holds has come too. */
    void mark(long received, long nowNs) throws IOException {
        if (nowNs >= nextMarkNs) {
            long end = received + unread.available();
            nextMarkNs = nowNs + waitNs / MARKS_PER_WAIT;
            marks.offerLong(nowNs + waitNs);
            marks.offerLong(end);
        }
    }

    void age(long nowNs) {
        while (!marks.isEmpty() && marks.peekLong() <= nowNs) {
            marks.pollLong();
            overdue = marks.pollLong();
        }
    }

    /** Whether the frame that ends at this place in the stream has waited too long. */
    boolean isOverdue(long end) {
        return end <= overdue;
    }
}
