package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.bytes;
import static io.fareswitch.gateway.link.Frames.framed;
import static io.fareswitch.gateway.link.Frames.purchase;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Message;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;

/** The steady path allocates nothing. For high file descriptors that takes the launcher's AutoBoxCacheMax. */
class LinkGarbageTest extends LinkStory {
    private static final int ROUND = 5000;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final ByteBuffer request = direct(framed(purchase(1)));
    private final ByteBuffer reply = direct(framed(purchase(1)));

    /** Sends each frame back. */
    private final class Mirror implements Inbound {
        private final Event event = new Event();

        @Override
        public boolean hasRoom() {
            return true;
        }

        @Override
        public Event claim() {
            return event;
        }

        @Override
        public void publish() {
            Message frame = event.message();
            centre.links.send(Role.ANSWER, SHANGHAI, event.link(), 0, frame.buffer(), frame.offset(), frame.length());
        }
    }

    @Test
    void aMessageInAndOutAllocatesUnderOneByte() throws IOException {
        start();
        for (int descriptor = 0; descriptor < 128; descriptor++) {
            centre.own(SocketChannel.open());
        }
        SocketChannel shanghai = centre.link(SHANGHAI).channel;
        Mirror mirror = new Mirror();

        long allocated = Long.MAX_VALUE;
        for (int round = 0; round < 10 && allocated >= ROUND; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int message = 0; message < ROUND; message++) {
                exchange(shanghai, mirror);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(allocated).isLessThan(ROUND);
    }

    private void exchange(SocketChannel member, Mirror mirror) throws IOException {
        member.write(request.clear());
        for (reply.clear(); reply.hasRemaining(); member.read(reply)) {
            centre.links.poll(0);
            centre.links.report(mirror);
            centre.links.flush();
        }
    }

    private static ByteBuffer direct(String stream) {
        return ByteBuffer.allocateDirect(stream.length()).put(bytes(stream));
    }
}
