package io.fareswitch.gateway.link;

import io.fareswitch.gateway.link.Link.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Half a simplex pair: the member has connected, and the centre is dialling back (JT/T §10.4.4.1.2). Nothing is read
 * meanwhile, since nothing could be answered.
 */
final class Dial {
    private static final long RETRY_NS = 1_000_000_000;

    private final Listener listener;
    private final SelectionKey in;
    private final Arrivals arrivals;
    private final InetSocketAddress target;
    private final Listener.Owner owner;
    private final long deadlineNs;
    private @Nullable SocketChannel out;
    private long nextAttemptNs;
    private String failure = "no answer";
    private boolean over;

    Dial(
            Listener listener,
            SelectionKey in,
            Arrivals arrivals,
            InetSocketAddress target,
            Listener.Owner owner,
            long nowNs) {
        this.listener = listener;
        this.in = in;
        this.arrivals = arrivals;
        this.target = target;
        this.owner = owner;
        deadlineNs = nowNs + listener.port.configuration.bounds().dialTimeout().toNanos();
    }

    void attempt(long nowNs) {
        nextAttemptNs = nowNs + RETRY_NS;
        try {
            SocketChannel channel = SocketChannel.open();
            out = channel;
            Listener.configure(channel);
            Socket accepted = ((SocketChannel) in.channel()).socket();
            if (accepted.getInetAddress().equals(target.getAddress())) {
                // The member expects the centre at the address that it dialled.
                channel.bind(new InetSocketAddress(accepted.getLocalAddress(), 0));
            }
            SelectionKey key = channel.register(in.selector(), SelectionKey.OP_CONNECT, this);
            if (channel.connect(target)) {
                onReady(key);
            }
        } catch (IOException | UnsupportedAddressTypeException e) {
            fail(e);
        }
    }

    void onReady(SelectionKey key) {
        SocketChannel channel = (SocketChannel) key.channel();
        try {
            if (!channel.finishConnect()) {
                return;
            }
            if (channel.getLocalAddress().equals(target)) {
                throw new IOException("nothing listens there, and the socket connected to itself");
            }
        } catch (IOException e) {
            fail(e);
            return;
        }
        over = true;
        owner.onConnected(new Connection(listener, in, key, arrivals));
    }

    /** Tries again or gives up, when it is time to. False once there is no more to do. */
    boolean tick(long nowNs) {
        if (over) {
            return false;
        }
        if (nowNs >= deadlineNs) {
            giveUp("could not dial back to " + target.getHostString() + ":" + target.getPort() + ": " + failure);
            return false;
        }
        try {
            arrivals.age(nowNs);
            arrivals.mark(0, nowNs);
        } catch (IOException e) {
            giveUp(String.valueOf(e.getMessage()));
            return false;
        }
        if (out == null && nowNs >= nextAttemptNs) {
            attempt(nowNs);
        }
        return true;
    }

    /** Closes both halves, unless they have become a link. */
    void abandon() {
        if (!over) {
            over = true;
            CloseHelper.quietCloseAll(in.channel(), out);
        }
    }

    private void giveUp(String why) {
        abandon();
        listener.port.complaints.onRefused(why);
    }

    private void fail(Exception cause) {
        CloseHelper.quietClose(out);
        out = null;
        failure = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    }
}
