package io.fareswitch.gateway.link;

import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;

/** One connection. The engine hears of it in order: that it is up, its frames, and that it is down. */
final class Link {
    final long id;
    final Port port;
    final SocketChannel channel;
    final SelectionKey key;
    final Buffers buffers;
    long lastReadNs;
    long lastWriteNs;
    /** Whether it is in the queue of links with something to tell. */
    boolean reporting;
    /** Whether it is in the list of links with something to write. */
    boolean writing;

    private boolean announced;

    /** A link's memory, which the next link takes over. */
    record Buffers(Framer framer, SendQueue sendQueue) {}

    /** How far {@link #report} got. */
    enum Report {
        /** The ring is full. */
        UNFINISHED,
        DONE,
        /** The stream cannot be framed; close the link. */
        BROKEN,
        /** The engine has heard the last of this link. */
        GONE
    }

    Link(long id, Port port, SocketChannel channel, SelectionKey key, Buffers buffers, long nowNs) {
        this.id = id;
        this.port = port;
        this.channel = channel;
        this.key = key;
        this.buffers = buffers;
        lastReadNs = nowNs;
        lastWriteNs = nowNs;
    }

    Report report(Inbound inbound) {
        Framer framer = buffers.framer;
        while (inbound.hasRoom()) {
            int length = announced ? framer.next() : Framer.INCOMPLETE;
            if (!announced) {
                announced = true;
                inbound.claim().linkUp(port.member, id);
            } else if (length > 0) {
                inbound.claim().frame(port.member, id, framer.buffer(), framer.offset(), length);
            } else if (channel.isOpen()) {
                return length == Framer.BROKEN ? Report.BROKEN : Report.DONE;
            } else {
                inbound.claim().linkDown(port.member, id);
                inbound.publish();
                return Report.GONE;
            }
            inbound.publish();
        }
        return Report.UNFINISHED;
    }
}
