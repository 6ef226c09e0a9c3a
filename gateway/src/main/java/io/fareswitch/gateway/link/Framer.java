package io.fareswitch.gateway.link;

import io.fareswitch.engine.wire.Digits;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Finds the frames in a stream, however it was cut: four digits of length, then that many bytes (JT/T §10.4.4.2). */
final class Framer {
    static final int PREFIX = 4;
    static final int MAX_FRAME = 2048;
    /** From {@link #next}: no whole frame has come yet. */
    static final int INCOMPLETE = 0;
    /** From {@link #next}: the length is not digits or is too great, so no later boundary can be trusted. */
    static final int BROKEN = -1;

    private static final int SLAB_BYTES = 64 * 1024;

    private final ByteBuffer slab = ByteBuffer.allocateDirect(SLAB_BYTES);
    private final UnsafeBuffer view = new UnsafeBuffer(slab);
    private int consumed;
    private int frameOffset;

    /** Where the stream's next bytes go. Frames found earlier are overwritten. */
    ByteBuffer space() {
        slab.flip().position(consumed);
        consumed = 0;
        return slab.compact();
    }

    /** The length of the next frame, which lies in {@link #buffer} at {@link #offset}. Idle probes are skipped. */
    int next() {
        while (slab.position() - consumed >= PREFIX) {
            int length = (int) Digits.parse(view, consumed, PREFIX);
            if (length == Digits.NOT_DIGITS || length > MAX_FRAME) {
                return BROKEN;
            }
            if (slab.position() - consumed < PREFIX + length) {
                return INCOMPLETE;
            }
            frameOffset = consumed + PREFIX;
            consumed = frameOffset + length;
            if (length > 0) {
                return length;
            }
        }
        return INCOMPLETE;
    }

    DirectBuffer buffer() {
        return view;
    }

    int offset() {
        return frameOffset;
    }

    void clear() {
        slab.clear();
        consumed = 0;
    }
}
