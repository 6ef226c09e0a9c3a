package io.fareswitch.bench.micro;

import io.fareswitch.bench.traffic.Frames;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.wire.Message;
import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Different purchases, taken in turn: off the heap as the switch has them, and as arrays for j8583. */
final class Purchases {
    private static final int COUNT = 64;

    private final UnsafeBuffer frames = new UnsafeBuffer(ByteBuffer.allocateDirect(COUNT * Traffic.MAX_FRAME));
    private final byte[][] messages = new byte[COUNT][];
    private final int[] acquirers = new int[COUNT];
    private final int[] issuers = new int[COUNT];
    private int current;

    Purchases() {
        Traffic traffic = new Traffic();
        for (int serial = 0; serial < COUNT; serial++) {
            int at = serial * Traffic.MAX_FRAME;
            messages[serial] = new byte[traffic.writeRequest(serial, 0, frames, at) - Frames.PREFIX];
            frames.getBytes(at + Frames.PREFIX, messages[serial]);
            acquirers[serial] = traffic.acquirer(serial);
            issuers[serial] = traffic.issuer(serial);
        }
    }

    void advance() {
        current = (current + 1) & (COUNT - 1);
    }

    Message view(Message view) {
        return view.wrap(frames, current * Traffic.MAX_FRAME + Frames.PREFIX, messages[current].length);
    }

    byte[] bytes() {
        return messages[current];
    }

    int acquirer() {
        return acquirers[current];
    }

    int issuer() {
        return issuers[current];
    }
}
