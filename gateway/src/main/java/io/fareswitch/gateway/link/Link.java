package io.fareswitch.gateway.link;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import java.nio.channels.ByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * One duplex connection, or one simplex pair. The engine hears of it in order: that it is up, its frames, and that it
 * is down.
 */
final class Link {
    final long id;
    final Port port;
    final Connection connection;
    final String group;
    final Framer framer;
    final SendQueue sendQueue;
    long lastReadNs;
    /** When the socket last took a byte, or began to refuse them. */
    long lastWriteNs;
    /** Whether the last read filled the slab, so that more may lie in the socket. */
    boolean filled;
    /** Whether a turn has ended with frames of this link still waiting. */
    boolean behind;
    /** Whether the socket is full. */
    boolean blocked;

    boolean open = true;
    /** Whether it is in the queue of links with something to tell. */
    boolean reporting;
    /** Whether it is in the queue of links that may have something urgent to tell. */
    boolean hurrying;
    /** Whether it is in the list of links with something to write. */
    boolean writing;

    private final Precedence precedence;
    private boolean announced;

    /**
     * The sockets of a link. In a duplex link the two keys are one.
     *
     * @param reader with the next, the sockets themselves or TLS over them
     * @param expiryMs of the member's certificate; null if it is plain
     */
    record Connection(
            Listener listener,
            SelectionKey in,
            SelectionKey out,
            Arrivals arrivals,
            ByteChannel reader,
            ByteChannel writer,
            @Nullable Long expiryMs) {
        Connection(Listener listener, SelectionKey in, SelectionKey out, Arrivals arrivals) {
            this(listener, in, out, arrivals, (SocketChannel) in.channel(), (SocketChannel) out.channel(), null);
        }

        Connection secured(TlsStream from, TlsStream to, long expiry) {
            return new Connection(listener, in, out, arrivals, from, to, expiry);
        }

        /** Before it has become a link. */
        void refuse(String why) {
            CloseHelper.quietCloseAll(source(), sink());
            listener.port.complaints.onRefused(why);
        }

        SocketChannel source() {
            return (SocketChannel) in.channel();
        }

        SocketChannel sink() {
            return (SocketChannel) out.channel();
        }
    }

    /** A link's memory, which the next link takes over. */
    record Buffers(Framer framer, Precedence precedence, SendQueue sendQueue) {}

    /** How far {@link #report} got. */
    enum Report {
        /** Its share or the ring is used up. */
        UNFINISHED,
        DONE,
        /** The stream cannot be framed; close the link. */
        BROKEN,
        /** The engine has heard the last of this link. */
        GONE
    }

    Link(long id, Connection connection, String group, Buffers buffers, long nowNs) {
        this.id = id;
        this.connection = connection;
        this.group = group;
        port = connection.listener().port;
        framer = buffers.framer();
        precedence = buffers.precedence();
        sendQueue = buffers.sendQueue();
        lastReadNs = nowNs;
        lastWriteNs = nowNs;
    }

    /** Whether TLS may have bytes for it that no selector knows of. */
    boolean holdsInput() {
        return open && connection.reader() instanceof TlsStream tls && tls.holdsInput();
    }

    /** Once it is gone. */
    Buffers release() {
        framer.clear();
        precedence.clear();
        return new Buffers(framer, precedence, sendQueue);
    }

    /**
     * Tells of up to so many urgent frames, and returns how many. Only in a link that is behind do they overtake the
     * others: one that keeps up is heard in the order in which it spoke.
     */
    int reportUrgent(Inbound inbound, int share) {
        int told = announce(inbound);
        while (told < share && inbound.hasRoom()) {
            int length = framer.peekAhead();
            int offset = framer.offsetAhead();
            if (length < 0) {
                break;
            } else if (precedence.mayGoFirst(framer.buffer(), offset, length)) {
                framer.takeAhead(length);
                inbound.claim().frame(port.member, id, framer.buffer(), offset, length);
                inbound.publish();
                told++;
            } else if (behind) {
                framer.pass(length);
                precedence.onPassed(framer.buffer(), offset, length);
            } else {
                break;
            }
        }
        return told;
    }

    /** Tells of up to so many frames in their order. There must be room for one. */
    Report report(Inbound inbound, int share) {
        for (int told = announce(inbound); ; told++) {
            int length = framer.peek();
            if (length < 0 && open) {
                return length == Framer.BROKEN ? Report.BROKEN : Report.DONE;
            } else if (told == share || !inbound.hasRoom()) {
                return Report.UNFINISHED;
            } else if (length < 0) {
                inbound.claim().linkDown(port.member, id);
                inbound.publish();
                return Report.GONE;
            }
            reportHead(inbound, length);
        }
    }

    private void reportHead(Inbound inbound, int length) {
        if (framer.wasPassed()) {
            precedence.onServed();
        }
        Event event = inbound.claim().frame(port.member, id, framer.buffer(), framer.offset(), length);
        framer.take(length);
        if (connection.arrivals().isOverdue(framer.taken())
                && Precedence.isNewWork(event.message().type())
                && Syntax.isReturnable(event.message())) {
            event.malformed(RejectCode.BUSY);
            port.complaints.onShed();
        }
        inbound.publish();
    }

    private int announce(Inbound inbound) {
        if (announced) {
            return 0;
        }
        announced = true;
        inbound.claim().linkUp(port.member, id);
        inbound.publish();
        return 1;
    }
}
