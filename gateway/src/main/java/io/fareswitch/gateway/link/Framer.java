package io.fareswitch.gateway.link;

import io.fareswitch.engine.wire.Digits;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Finds the frames in a stream, however it was cut: four digits of length, then that many bytes (JT/T §10.4.4.2).
 * They are taken in order at the head, or out of order by a second cursor that looks ahead of it.
 */
final class Framer {
    static final int PREFIX = 4;
    static final int MAX_FRAME = 2048;
    static final int SLAB_BYTES = 256 * 1024;
    /** In place of a length: no whole frame has come yet. */
    static final int INCOMPLETE = -1;
    /** In place of a length: it is not digits or is too great, so no later boundary can be trusted. */
    static final int BROKEN = -2;

    private final ByteBuffer slab = ByteBuffer.allocateDirect(SLAB_BYTES);
    private final UnsafeBuffer view = new UnsafeBuffer(slab);
    /** How much of the stream came before the slab's first byte. */
    private long base;

    private int head;
    private int ahead;

    /** Whether a read is worth moving the waiting frames for. */
    boolean hasSpace() {
        return slab.position() - head <= SLAB_BYTES / 4 * 3;
    }

    /** Where the stream's next bytes go. Frames taken earlier are overwritten. */
    ByteBuffer space() {
        if (head > 0) {
            slab.flip().position(head).compact();
            base += head;
            ahead = Math.max(0, ahead - head);
            head = 0;
        }
        return slab;
    }

    /** The length of the first frame not taken, which lies at {@link #offset}. Idle probes are skipped. */
    int peek() {
        while (true) {
            if (head < ahead && view.getInt(head) < 0) {
                head += PREFIX + ~view.getInt(head);
                continue;
            }
            int length = lengthAt(head);
            if (length != 0) {
                return length;
            }
            head += PREFIX;
        }
    }

    int offset() {
        return head + PREFIX;
    }

    /** Whether the look ahead has passed over the frame at the head. */
    boolean wasPassed() {
        return head < ahead;
    }

    void take(int length) {
        head += PREFIX + length;
    }

    /** The length of the first frame neither taken nor passed over, which lies at {@link #offsetAhead}. */
    int peekAhead() {
        ahead = Math.max(ahead, head);
        int length = lengthAt(ahead);
        while (length == 0) {
            ahead += PREFIX;
            length = lengthAt(ahead);
        }
        return length;
    }

    int offsetAhead() {
        return ahead + PREFIX;
    }

    /** Leaves the frame ahead for the head to take. */
    void pass(int length) {
        ahead += PREFIX + length;
    }

    /** Takes the frame ahead. Its prefix becomes a negative number, which no digits are, so that the head skips it. */
    void takeAhead(int length) {
        view.putInt(ahead, ~length);
        pass(length);
    }

    DirectBuffer buffer() {
        return view;
    }

    /** Bytes of the stream that the head has left behind. */
    long taken() {
        return base + head;
    }

    long received() {
        return base + slab.position();
    }

    void clear() {
        slab.clear();
        base = 0;
        head = 0;
        ahead = 0;
    }

    private int lengthAt(int at) {
        if (slab.position() - at < PREFIX) {
            return INCOMPLETE;
        }
        int length = (int) Digits.parse(view, at, PREFIX);
        if (length == Digits.NOT_DIGITS || length > MAX_FRAME) {
            return BROKEN;
        }
        return slab.position() - at < PREFIX + length ? INCOMPLETE : length;
    }
}
