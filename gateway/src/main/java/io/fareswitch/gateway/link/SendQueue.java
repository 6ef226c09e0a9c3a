package io.fareswitch.gateway.link;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Digits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.agrona.DirectBuffer;
import org.agrona.collections.LongArrayQueue;
import org.agrona.concurrent.UnsafeBuffer;

/** Frames that the socket has not wholly taken, each with what it was for, in case it never does. */
final class SendQueue {
    /** A member that leaves this much unread, beyond what the sockets hold, has stopped reading. */
    static final int CAPACITY = 1024 * 1024;

    private static final Role[] ROLES = Role.values();

    private final ByteBuffer bytes = ByteBuffer.allocateDirect(CAPACITY);
    private final UnsafeBuffer view = new UnsafeBuffer(bytes);
    /** Two values for each frame: its role over its length, then its transaction. */
    private final LongArrayQueue frames = new LongArrayQueue(1024, Long.MIN_VALUE);

    private int firstFrame;
    private int written;
    private int end;

    /** Takes the frames that were never sent. */
    @FunctionalInterface
    interface Unsent {
        void onFrame(Role role, long transaction, DirectBuffer buffer, int offset, int length);
    }

    boolean isEmpty() {
        return frames.isEmpty();
    }

    /** Adds a frame behind its length. False if there is no room. */
    boolean offer(Role role, long transaction, DirectBuffer frame, int offset, int length) {
        if (end - firstFrame + Framer.PREFIX + length > CAPACITY) {
            return false;
        }
        if (end + Framer.PREFIX + length > CAPACITY) {
            bytes.limit(end).position(firstFrame).compact();
            written -= firstFrame;
            end -= firstFrame;
            firstFrame = 0;
        }
        Digits.write(view, end, Framer.PREFIX, length);
        view.putBytes(end + Framer.PREFIX, frame, offset, length);
        end += Framer.PREFIX + length;
        frames.offerLong((long) role.ordinal() << Integer.SIZE | length);
        frames.offerLong(transaction);
        return true;
    }

    /** Writes as much as the channel takes without waiting. */
    void writeTo(WritableByteChannel channel) throws IOException {
        written += channel.write(bytes.limit(end).position(written));
        if (written == end) {
            clear();
        }
        while (!frames.isEmpty() && firstFrame + Framer.PREFIX + (int) frames.peekLong() <= written) {
            firstFrame += Framer.PREFIX + (int) frames.pollLong();
            frames.pollLong();
        }
    }

    /** Empties the queue. A frame that was partly written counts as unsent, since nobody can act on half of one. */
    void drain(Unsent unsent) {
        while (!frames.isEmpty()) {
            long frame = frames.pollLong();
            Role role = ROLES[(int) (frame >>> Integer.SIZE)];
            unsent.onFrame(role, frames.pollLong(), view, firstFrame + Framer.PREFIX, (int) frame);
            firstFrame += Framer.PREFIX + (int) frame;
        }
        clear();
    }

    private void clear() {
        while (!frames.isEmpty()) {
            frames.pollLong();
        }
        firstFrame = 0;
        written = 0;
        end = 0;
    }
}
