package io.fareswitch.gateway.link;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.link.Link.Buffers;
import io.fareswitch.gateway.link.Link.Connection;
import io.fareswitch.gateway.tls.LinkTls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
    /** How often the links' deadlines are looked at. */
    private static final long TICK_NS = 50_000_000;
    /** However often a member asks for a link too many, its others are probed no more often than this. */
    private static final long CROWDED_PROBE_NS = 1_000_000_000;

    private static final DirectBuffer IDLE_PROBE = new UnsafeBuffer(new byte[0]);

    private final Selector selector = Selector.open();
    private final Consumer<SelectionKey> onReady = this::onReady;
    private final List<Port> ports = new ArrayList<>();
    private final @Nullable Port[] byMember = new Port[Settings.MAX_MEMBERS];
    private final Admissions admissions = new Admissions();
    private final Handshakes handshakes = new Handshakes(this::wake, admissions::onSecured);
    private final List<Link> holding = new ArrayList<>();
    private final long idleProbeNs;
    private final long idleDropNs;
    private final LongSupplier clock;
    private final Deque<Link> writing = new ArrayDeque<>();
    private final Deque<Buffers> spareBuffers = new ArrayDeque<>();
    private final Deque<SendQueue.Chunk> spareChunks = new ArrayDeque<>();
    private final ByteBuffer strays = ByteBuffer.allocateDirect(Framer.MAX_FRAME);
    private final Undelivered undelivered = new Undelivered();
    private final Intake intake = new Intake(
            link -> close(link, "a frame's length is not four digits up to " + Framer.MAX_FRAME),
            link -> spareBuffers.push(link.release()));
    private long nextId;
    private long nextTickNs = Long.MIN_VALUE;

    /**
     * Listens on every member's port.
     *
     * @param settings as journalled, for the members' numbers
     * @param firstId above the id of any link of an earlier run
     * @param clock elapsed nanoseconds
     */
    public Links(Configuration configuration, Settings settings, long firstId, LongSupplier clock) throws IOException {
        this.clock = clock;
        idleProbeNs = configuration.idleProbe().toNanos();
        idleDropNs = configuration.idleDrop().toNanos();
        nextId = firstId;
        try {
            reconfigure(configuration, settings);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Listens for the members that are new: for all of them, or if it throws for none. Links that are up stay so. */
    public void reconfigure(Configuration configuration, Settings settings) throws IOException {
        List<Port> added = new ArrayList<>();
        try {
            for (MemberConfiguration member : configuration.members()) {
                int number = settings.numberOf(member.id());
                if (byMember[number] == null) {
                    added.add(new Port(number, member));
                    added.get(added.size() - 1).listen(selector, admissions);
                }
            }
        } catch (IOException e) {
            added.forEach(port -> port.listeners.forEach(Listener::close));
            throw e;
        }
        ports.addAll(added);
        for (Port port : ports) {
            byMember[port.member] = port;
            port.tls = configuration.tls().of(port.configuration.id());
        }
    }

    /** Where a member's port really is, which differs from the configuration only if that asked for any free one. */
    public InetSocketAddress address(int member) {
        return port(member).listeners.get(0).address();
    }

    /** Of any member that the journal knows. */
    public LinkHealth health(int member) {
        Port port = byMember[member];
        return port == null ? LinkHealth.NO_PORT : port.health();
    }

    /** Accepts, reads and writes what is ready, waiting up to so long for something to be. Earlier frames are lost. */
    public void poll(long waitMs) throws IOException {
        if (waitMs > 0 && !hasNews() && holding.isEmpty()) {
            selector.select(onReady, Math.min(waitMs, TimeUnit.NANOSECONDS.toMillis(TICK_NS)));
        } else {
            selector.selectNow(onReady);
        }
        handshakes.finish();
        for (int i = holding.size() - 1; i >= 0; i--) {
            Link link = holding.get(i);
            if (link.holdsInput()) {
                read(link, link.connection.in());
            } else {
                holding.remove(i);
            }
        }
        long nowNs = clock.getAsLong();
        if (nowNs >= nextTickNs) {
            nextTickNs = nowNs + TICK_NS;
            tick(nowNs);
        }
    }

    /** Ends a wait in {@link #poll}. Any thread may call it. */
    public void wake() {
        selector.wakeup();
    }

    /** Whether any socket has yet to take what is queued for it. */
    public boolean hasUnsent() {
        return ports.stream().anyMatch(port -> port.links.stream().anyMatch(link -> link.sendQueue.size() > 0));
    }

    /** Whether {@link #report} has anything to tell. */
    public boolean hasNews() {
        return !intake.isEmpty() || !undelivered.isEmpty();
    }

    /** Tells what has happened, as far as there is room. The frames stay put until the next {@link #poll}. */
    public void report(Inbound inbound) {
        undelivered.report(inbound);
        intake.report(inbound);
    }

    /** Queues a sealed frame on the link that its role calls for. One for {@link Settings#NOBODY} is undelivered. */
    public void send(Role role, int member, long linkId, long transaction, DirectBuffer frame, int offset, int length) {
        Port port = member == Settings.NOBODY ? null : byMember[member];
        Link link = port == null ? null : port.route(role, linkId);
        while (link != null && !queue(link, role, transaction, frame, offset, length)) {
            link = link.port.route(role, linkId);
        }
        if (link == null) {
            undelivered.add(role, transaction);
        }
    }

    /** Writes what is queued, with one system call for each link. */
    public void flush() {
        while (!writing.isEmpty()) {
            Link link = writing.removeFirst();
            link.writing = false;
            write(link);
        }
    }

    /** Closes every link, for a stop. All that is left to {@link #report} is what they had not sent. */
    public void hangUp() {
        for (Port port : ports) {
            while (!port.links.isEmpty()) {
                close(port.links.get(0), "the switch is stopping");
                flush();
            }
        }
        intake.clear();
    }

    @Override
    public void close() {
        if (selector.isOpen()) {
            selector.keys().forEach(key -> CloseHelper.quietClose(key.channel()));
            CloseHelper.quietClose(selector);
        }
    }

    Port port(int member) {
        return Objects.requireNonNull(byMember[member]);
    }

    private void onReady(SelectionKey key) {
        if (!key.isValid()) {
            return;
        }
        if (key.attachment() instanceof Link link) {
            int ready = key.readyOps();
            if ((ready & SelectionKey.OP_READ) != 0) {
                read(link, key);
            }
            if ((ready & SelectionKey.OP_WRITE) != 0) {
                write(link);
            }
        } else if (key.attachment() instanceof Listener listener) {
            listener.accept(clock.getAsLong());
        } else if (key.attachment() instanceof Dial dial) {
            dial.onReady(key);
        }
    }

    /** A link whose slab is nearly full is left unread, and TCP then slows its member (JT/T §10.4.4.6). */
    private void read(Link link, SelectionKey key) {
        try {
            if (!key.equals(link.connection.in())) {
                watchSink(link);
            } else if (link.framer.hasSpace()) {
                ByteBuffer space = link.framer.space();
                int count = link.connection.reader().read(space);
                if (link.holdsInput() && !holding.contains(link)) {
                    holding.add(link);
                }
                link.filled = !space.hasRemaining();
                if (count < 0) {
                    close(link, "the member closed it");
                } else if (count > 0) {
                    link.lastReadNs = clock.getAsLong();
                    intake.add(link);
                }
            }
        } catch (IOException e) {
            close(link, e.getMessage());
        }
    }

    /** A pair's sending half is read to learn of its end (JT/T §10.4.4.4). Idle probes on it do no harm. */
    private void watchSink(Link link) throws IOException {
        int count = link.connection.writer().read(strays.clear());
        if (count < 0) {
            close(link, "the member closed the half that the centre sends on");
        }
        for (int i = 0; i < count; i++) {
            if (strays.get(i) != '0') {
                close(link, "the member wrote to the half that only the centre may send on");
            }
        }
    }

    /** False if the link had to be closed instead. */
    private boolean queue(Link link, Role role, long transaction, DirectBuffer frame, int offset, int length) {
        SendQueue queue = link.sendQueue;
        if (queue.size() >= link.port.configuration.bounds().sendQueueBytes()
                || !queue.offer(role, transaction, frame, offset, length)) {
            close(link, "it has left " + queue.size() + " bytes unread");
            return false;
        }
        if (link.blocked) {
            return true;
        }
        if (queue.size() > SendQueue.CHUNK_BYTES - Framer.PREFIX - Framer.MAX_FRAME) {
            write(link);
        } else if (!link.writing) {
            link.writing = true;
            writing.addLast(link);
        }
        return true;
    }

    private void write(Link link) {
        if (!link.open) {
            return;
        }
        try {
            if (link.sendQueue.writeTo(link.connection.writer()) || !link.blocked) {
                link.lastWriteNs = clock.getAsLong();
            }
        } catch (IOException e) {
            close(link, e.getMessage());
            return;
        }
        boolean blocked = link.sendQueue.size() > 0;
        if (blocked != link.blocked) {
            link.blocked = blocked;
            link.connection.out().interestOps(SelectionKey.OP_READ | (blocked ? SelectionKey.OP_WRITE : 0));
        }
    }

    private void tick(long nowNs) {
        for (int p = 0; p < ports.size(); p++) {
            Port port = ports.get(p);
            for (int i = 0; i < port.listeners.size(); i++) {
                port.listeners.get(i).tick(nowNs);
            }
            // Closing one link can close others, by handing them more than they have room for.
            for (int i = port.links.size() - 1; i >= 0; i = Math.min(i, port.links.size()) - 1) {
                tick(port.links.get(i), nowNs);
            }
            port.complaints.log(nowNs);
        }
        flush();
    }

    private void tick(Link link, long nowNs) {
        Arrivals arrivals = link.connection.arrivals();
        arrivals.age(nowNs);
        try {
            if (link.behind || link.filled) {
                arrivals.mark(link.framer.received(), nowNs);
            }
        } catch (IOException e) {
            close(link, e.getMessage());
        }
        if (link.blocked) {
            // The selector calls a socket writable only when much of it is free, and any progress counts here.
            write(link);
        }
        long stallNs = link.port.configuration.bounds().stallDrop().toNanos();
        if (link.blocked && nowNs - link.lastWriteNs >= stallNs) {
            close(link, "it has read nothing for longer than stall_drop");
        } else if (!link.behind && nowNs - link.lastReadNs >= idleDropNs) {
            close(link, "it has been silent for longer than idle_drop");
        } else {
            probe(link, nowNs, idleProbeNs);
        }
    }

    /** JT/T §10.4.4.5. */
    private void probe(Link link, long nowNs, long ifIdleNs) {
        if (link.open && link.sendQueue.size() == 0 && nowNs - link.lastWriteNs >= ifIdleNs) {
            queue(link, Role.REJECT, Transaction.NONE, IDLE_PROBE, 0, 0);
        }
    }

    /** What the link had not sent goes by another, if its role and the member's choice allow. */
    private void close(Link link, @Nullable String why) {
        if (link.open) {
            link.open = false;
            link.port.remove(link);
            CloseHelper.quietCloseAll(link.connection.source(), link.connection.sink());
            LOG.info("member {}: link {} is down: {}", link.port.configuration.id(), link.id, why);
            intake.add(link);
            link.sendQueue.drain((role, transaction, frame, offset, length) ->
                    send(role, link.port.member, link.id, transaction, frame, offset, length));
        }
    }

    /** Turns the listeners' connections into links. */
    private final class Admissions implements Listener.Owner {
        @Override
        public void onConnected(Connection connection) {
            LinkTls tls = connection.listener().port.tls;
            if (tls == null) {
                open(connection);
            } else {
                handshakes.begin(connection, tls);
            }
        }

        void onSecured(Connection connection) {
            if (connection.listener().makeRoomFor(connection)) {
                open(connection);
            }
        }

        private void open(Connection connection) {
            Port port = connection.listener().port;
            Buffers buffers;
            try {
                buffers = spareBuffers.isEmpty()
                        ? new Buffers(new Framer(), new Precedence(), new SendQueue(spareChunks))
                        : spareBuffers.pop();
            } catch (OutOfMemoryError e) {
                connection.refuse("there is no memory for it: " + e.getMessage());
                return;
            }
            InetAddress peer = connection.source().socket().getInetAddress();
            Link link = new Link(nextId++, connection, port.configuration.groupOf(peer), buffers, clock.getAsLong());
            connection.in().interestOps(SelectionKey.OP_READ).attach(link);
            connection.out().interestOps(SelectionKey.OP_READ).attach(link);
            port.links.add(link);
            holding.add(link);
            intake.add(link);
            LOG.info("member {}: link {} is up, from {}", port.configuration.id(), link.id, peer.getHostAddress());
        }

        @Override
        public void onSuperseded(Link pair) {
            close(pair, "the member has connected again");
        }

        /** A host that has restarted answers the probe with a reset, which frees a place (JT/T §10.4.4.7). */
        @Override
        public void onCrowded(Port port) {
            List.copyOf(port.links).forEach(link -> probe(link, clock.getAsLong(), CROWDED_PROBE_NS));
        }
    }
}
