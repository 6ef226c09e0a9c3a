package io.fareswitch.gateway.link;

import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.link.Link.Connection;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A port that one member connects to. It makes that member's duplex links, or one of its simplex pairs. */
final class Listener {
    final Port port;

    private final ServerSocketChannel socket;
    private final SelectionKey key;
    private final @Nullable InetSocketAddress dialBack;
    private final Owner owner;
    private @Nullable Dial dial;

    /** Whoever keeps the links. */
    interface Owner {
        /** The centre can now both read and send. */
        void onConnected(Connection connection);

        /** The member has connected again to a pair's port. */
        void onSuperseded(Link pair);

        /** The member wants a link more than it may have, so some that it has may be dead. */
        void onCrowded(Port port);
    }

    Listener(Port port, InetSocketAddress address, @Nullable InetSocketAddress dialBack, Selector selector, Owner owner)
            throws IOException {
        this.port = port;
        this.dialBack = dialBack;
        this.owner = owner;
        socket = ServerSocketChannel.open();
        try {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(address)
                    .configureBlocking(false);
            key = socket.register(selector, SelectionKey.OP_ACCEPT, this);
        } catch (IOException e) {
            socket.close();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for member "
                            + port.configuration.id() + ": " + e.getMessage(),
                    e);
        }
    }

    /** JT/T §10.3.6, and no delay. */
    static void configure(SocketChannel channel) throws IOException {
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                .setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                .configureBlocking(false);
    }

    InetSocketAddress address() {
        return (InetSocketAddress) socket.socket().getLocalSocketAddress();
    }

    void accept(long nowNs) {
        SocketChannel channel = null;
        try {
            channel = socket.accept();
            if (channel != null) {
                admit(channel, nowNs);
            }
        } catch (IOException e) {
            // Out of descriptors, the port stays ready for ever. It rests until the next tick.
            key.interestOps(0);
            refuse(channel, String.valueOf(e.getMessage()));
        }
    }

    void close() {
        CloseHelper.quietClose(socket);
    }

    /** A connection that TLS has held up may find its place taken. False if it was refused. */
    boolean makeRoomFor(Connection secured) {
        if (dialBack != null) {
            endPair();
        } else if (port.links.size() >= MemberConfiguration.MAX_LINKS) {
            secured.refuse("it has " + MemberConfiguration.MAX_LINKS + " links already");
            return false;
        }
        return true;
    }

    void tick(long nowNs) {
        key.interestOps(SelectionKey.OP_ACCEPT);
        if (dial != null && !dial.tick(nowNs)) {
            dial = null;
        }
    }

    private void admit(SocketChannel channel, long nowNs) throws IOException {
        InetAddress peer = channel.socket().getInetAddress();
        if (!port.configuration.allows(peer)) {
            refuse(channel, peer.getHostAddress() + " is not on its allow-list");
        } else if (dialBack == null && port.links.size() >= MemberConfiguration.MAX_LINKS) {
            refuse(channel, "it has " + MemberConfiguration.MAX_LINKS + " links already");
            owner.onCrowded(port);
        } else {
            configure(channel);
            Arrivals arrivals = new Arrivals(
                    channel, port.tls == null, port.configuration.bounds().overloadWait());
            SelectionKey in = channel.register(key.selector(), 0);
            if (dialBack == null) {
                owner.onConnected(new Connection(this, in, in, arrivals));
            } else {
                supersede();
                dial = new Dial(this, in, arrivals, dialBack, owner, nowNs);
                dial.attempt(nowNs);
            }
        }
    }

    /** JT/T §10.3.4.2.2: a new connection ends the old pair, however well that seems. */
    private void supersede() {
        if (dial != null) {
            dial.abandon();
        }
        endPair();
    }

    private void endPair() {
        port.links.stream()
                .filter(link -> link.connection.listener().equals(this))
                .findAny()
                .ifPresent(owner::onSuperseded);
    }

    private void refuse(@Nullable SocketChannel channel, String why) {
        CloseHelper.quietClose(channel);
        port.complaints.onRefused(why);
    }
}
