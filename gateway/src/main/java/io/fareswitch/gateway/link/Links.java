package io.fareswitch.gateway.link;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.MemberConfiguration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every member's port and links, on one selector. Nothing here waits for a peer, so a slow or broken link holds up no
 * other. A turn is {@link #poll}, {@link #report}, then any number of {@link #send} and a {@link #flush}.
 */
public final class Links implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Links.class);
    private static final long IDLE_CHECK_NS = 50_000_000;
    private static final long REFUSAL_LOG_NS = 1_000_000_000;
    private static final DirectBuffer IDLE_PROBE = new UnsafeBuffer(new byte[0]);

    private final Selector selector = Selector.open();
    private final Consumer<SelectionKey> onReady = this::onReady;
    private final @Nullable Port[] ports;
    private final long idleProbeNs;
    private final long idleDropNs;
    private final LongSupplier clock;
    private final Deque<Link> reporting = new ArrayDeque<>();
    private final Deque<Link> writing = new ArrayDeque<>();
    private final Deque<Link.Buffers> spare = new ArrayDeque<>();
    private final Undelivered undelivered = new Undelivered();
    private long nextId;
    private long nextIdleCheckNs;
    private long nextRefusalLogNs;

    /**
     * Listens on every member's port.
     *
     * @param settings as journalled, for the members' numbers
     * @param firstId above the id of any link of an earlier run
     * @param clock elapsed nanoseconds
     */
    public Links(Configuration configuration, Settings settings, long firstId, LongSupplier clock) throws IOException {
        this.clock = clock;
        ports = new Port[settings.members().size()];
        idleProbeNs = configuration.idleProbe().toNanos();
        idleDropNs = configuration.idleDrop().toNanos();
        nextId = firstId;
        try {
            for (MemberConfiguration member : configuration.members()) {
                Port port = new Port(settings.numberOf(member.id()), member);
                port.listener.register(selector, SelectionKey.OP_ACCEPT, port);
                ports[port.member] = port;
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Where a member's port really is, which differs from the configuration only if that asked for any free one. */
    public InetSocketAddress address(int member) {
        return (InetSocketAddress)
                Objects.requireNonNull(ports[member]).listener.socket().getLocalSocketAddress();
    }

    /** Accepts, reads and writes what is ready, waiting up to so long for something to be. Earlier frames are lost. */
    public void poll(long waitMs) throws IOException {
        if (waitMs > 0 && reporting.isEmpty() && undelivered.isEmpty()) {
            selector.select(onReady, Math.min(waitMs, TimeUnit.NANOSECONDS.toMillis(IDLE_CHECK_NS)));
        } else {
            selector.selectNow(onReady);
        }
        if (clock.getAsLong() >= nextIdleCheckNs) {
            checkIdle();
        }
    }

    /** Ends a wait in {@link #poll}. Any thread may call it. */
    public void wake() {
        selector.wakeup();
    }

    /** Tells what has happened, as far as there is room. A link with more to tell is not read until it has. */
    public void report(Inbound inbound) {
        undelivered.report(inbound);
        while (!reporting.isEmpty()) {
            Link link = reporting.getFirst();
            switch (link.report(inbound)) {
                case UNFINISHED -> {
                    return;
                }
                case BROKEN -> close(link, "a frame's length is not four digits up to " + Framer.MAX_FRAME);
                case DONE -> reporting.removeFirst().reporting = false;
                case GONE -> spare.push(reporting.removeFirst().buffers);
            }
        }
    }

    /** Queues a sealed frame on the link that its role calls for. */
    public void send(Role role, int member, long linkId, long transaction, DirectBuffer frame, int offset, int length) {
        Port port = member == Settings.NOBODY ? null : ports[member];
        while (port != null) {
            Link link = port.withId(linkId);
            if (link == null && role != Role.REJECT) {
                link = port.nextInTurn();
            }
            if (link == null) {
                break;
            }
            if (queue(link, role, transaction, frame, offset, length)) {
                return;
            }
        }
        undelivered.add(role, transaction);
    }

    /** Writes what is queued, with one system call for each link. */
    public void flush() {
        while (!writing.isEmpty()) {
            Link link = writing.removeFirst();
            link.writing = false;
            write(link);
        }
    }

    /** False if the link had to be closed instead. */
    private boolean queue(Link link, Role role, long transaction, DirectBuffer frame, int offset, int length) {
        SendQueue queue = link.buffers.sendQueue();
        if (!queue.offer(role, transaction, frame, offset, length)) {
            write(link);
            if (!link.channel.isOpen() || !queue.offer(role, transaction, frame, offset, length)) {
                close(link, "it has left " + SendQueue.CAPACITY + " bytes unread");
                return false;
            }
        }
        if (!link.writing) {
            link.writing = true;
            writing.addLast(link);
        }
        return true;
    }

    private void onReady(SelectionKey key) {
        if (key.attachment() instanceof Port port) {
            accept(port);
        } else if (key.attachment() instanceof Link link) {
            if (key.isValid() && key.isReadable() && !link.reporting) {
                read(link);
            }
            if (key.isValid() && key.isWritable()) {
                write(link);
            }
        }
    }

    private void accept(Port port) {
        SocketChannel channel = null;
        try {
            channel = port.listener.accept();
            if (channel != null) {
                admit(port, channel);
            }
        } catch (IOException e) {
            refuse(port, channel, e.getMessage());
        }
    }

    private void admit(Port port, SocketChannel channel) throws IOException {
        InetAddress peer = ((InetSocketAddress) channel.getRemoteAddress()).getAddress();
        if (!port.allows(peer)) {
            refuse(port, channel, peer.getHostAddress() + " is not on its allow-list");
        } else if (port.links.size() == Port.MAX_LINKS) {
            refuse(port, channel, "it has " + Port.MAX_LINKS + " links already");
        } else {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                    .configureBlocking(false);
            SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
            Link.Buffers buffers = spare.isEmpty() ? new Link.Buffers(new Framer(), new SendQueue()) : spare.pop();
            buffers.framer().clear();
            Link link = new Link(nextId++, port, channel, key, buffers, clock.getAsLong());
            key.attach(link);
            port.links.add(link);
            toReport(link);
            LOG.info("member {}: link {} is up, from {}", port.configuration.id(), link.id, peer.getHostAddress());
        }
    }

    private void refuse(Port port, @Nullable SocketChannel channel, @Nullable String why) {
        CloseHelper.quietClose(channel);
        if (clock.getAsLong() >= nextRefusalLogNs) {
            nextRefusalLogNs = clock.getAsLong() + REFUSAL_LOG_NS;
            LOG.warn("member {}: refused a link: {}", port.configuration.id(), why);
        }
    }

    private void read(Link link) {
        try {
            int count = link.channel.read(link.buffers.framer().space());
            if (count < 0) {
                close(link, "the member closed it");
            } else if (count > 0) {
                link.lastReadNs = clock.getAsLong();
                toReport(link);
            }
        } catch (IOException e) {
            close(link, e.getMessage());
        }
    }

    private void write(Link link) {
        if (!link.channel.isOpen()) {
            return;
        }
        try {
            SendQueue queue = link.buffers.sendQueue();
            queue.writeTo(link.channel);
            link.lastWriteNs = clock.getAsLong();
            link.key.interestOps(queue.isEmpty() ? SelectionKey.OP_READ : SelectionKey.OP_READ | SelectionKey.OP_WRITE);
        } catch (IOException e) {
            close(link, e.getMessage());
        }
    }

    /** JT/T §10.4.4.5. */
    private void checkIdle() {
        long nowNs = clock.getAsLong();
        nextIdleCheckNs = nowNs + IDLE_CHECK_NS;
        for (Port port : ports) {
            for (int i = port == null ? -1 : port.links.size() - 1; i >= 0; i--) {
                Link link = Objects.requireNonNull(port).links.get(i);
                if (nowNs - link.lastReadNs >= idleDropNs) {
                    close(link, "it has been silent too long");
                } else if (nowNs - link.lastWriteNs >= idleProbeNs
                        && link.buffers.sendQueue().isEmpty()) {
                    queue(link, Role.REJECT, Transaction.NONE, IDLE_PROBE, 0, 0);
                }
            }
        }
        flush();
    }

    /** What the link had not sent goes by another, if its role allows. */
    private void close(Link link, @Nullable String why) {
        if (link.port.links.remove(link)) {
            CloseHelper.quietClose(link.channel);
            LOG.info("member {}: link {} is down: {}", link.port.configuration.id(), link.id, why);
            toReport(link);
            link.buffers
                    .sendQueue()
                    .drain((role, transaction, frame, offset, length) ->
                            send(role, link.port.member, link.id, transaction, frame, offset, length));
        }
    }

    private void toReport(Link link) {
        if (!link.reporting) {
            link.reporting = true;
            reporting.addLast(link);
        }
    }

    @Override
    public void close() {
        if (selector.isOpen()) {
            selector.keys().forEach(key -> CloseHelper.quietClose(key.channel()));
            CloseHelper.quietClose(selector);
        }
    }
}
