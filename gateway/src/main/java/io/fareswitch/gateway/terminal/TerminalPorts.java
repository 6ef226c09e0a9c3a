package io.fareswitch.gateway.terminal;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.config.TerminalAccess;
import io.fareswitch.gateway.link.Inbound;
import io.fareswitch.gateway.pipeline.Callers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Listens for terminals, on a thread of its own. Their framing and cryptography stay off the loop, which takes only a
 * few of their calls in each turn, so however many there are the members hardly wait for them.
 */
public final class TerminalPorts implements Callers, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TerminalPorts.class);
    private static final long TICK_MS = 500;
    private static final int CALLS_PER_TURN = 8;
    private static final int BACKLOG = 4096;

    private final TerminalAccess access;
    private final Selector selector = Selector.open();
    private final Map<Protocol, SelectionKey> listening = new EnumMap<>(Protocol.class);
    private final Map<Long, TerminalLink> links = new HashMap<>();
    private final OneToOneConcurrentArrayQueue<Parcel> calls;
    private final OneToOneConcurrentArrayQueue<Parcel> replies;
    private final Owner owner = new Owner();
    private @Nullable Thread thread;
    private volatile boolean closed;
    private volatile int connected;
    private long lastLink;
    private boolean asked;
    private int dropped;
    private String lastDrop = "";

    @SuppressWarnings("ArrayRecordComponent")
    private record Parcel(long link, @Nullable Protocol protocol, byte[] bytes) {}

    /** Links are numbered from above the given id. */
    public TerminalPorts(TerminalAccess access, Services services, long lastLink) throws IOException {
        this.access = access;
        this.lastLink = lastLink;
        calls = new OneToOneConcurrentArrayQueue<>(Math.max(2, access.connections()));
        replies = new OneToOneConcurrentArrayQueue<>(Math.max(2, access.connections()));
        try {
            for (Map.Entry<Protocol, InetSocketAddress> port :
                    access.addresses().entrySet()) {
                listen(port.getValue(), Objects.requireNonNull(services.of(port.getKey())));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** The thread wakes the loop when it has calls for it, and tells of a failure that it cannot survive. */
    public void start(Runnable wakeLoop, Consumer<RuntimeException> onFailure) {
        if (!listening.isEmpty()) {
            thread = new Thread(() -> serve(wakeLoop, onFailure), "fareswitch-terminals");
            thread.start();
        }
    }

    public InetSocketAddress address(Protocol protocol) {
        SelectionKey key = Objects.requireNonNull(listening.get(protocol), "such terminals are not configured");
        return (InetSocketAddress)
                ((ServerSocketChannel) key.channel()).socket().getLocalSocketAddress();
    }

    public int connected() {
        return connected;
    }

    @Override
    public boolean hasNews() {
        return !calls.isEmpty();
    }

    @Override
    public void report(Inbound inbound) {
        for (int taken = 0; taken < CALLS_PER_TURN && hasNews() && inbound.hasRoom(); taken++) {
            Parcel call = calls.remove();
            inbound.claim().terminalCalled(Objects.requireNonNull(call.protocol), call.link, call.bytes);
            inbound.publish();
        }
    }

    /** On the loop's thread. There is always room, since each link has one call at most. */
    public void reply(long link, DirectBuffer reply, int offset, int length) {
        byte[] bytes = new byte[length];
        reply.getBytes(offset, bytes);
        replies.add(new Parcel(link, null, bytes));
        selector.wakeup();
    }

    @Override
    public void close() {
        closed = true;
        if (thread != null) {
            selector.wakeup();
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        if (selector.isOpen()) {
            selector.keys().forEach(key -> CloseHelper.quietClose(key.channel()));
        }
        CloseHelper.quietClose(selector);
    }

    private void listen(InetSocketAddress address, TerminalService service) throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open();
        listening.put(
                service.protocol(),
                server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT, service));
        try {
            server.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address, BACKLOG);
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + " for "
                            + service.protocol().name().toLowerCase(Locale.ROOT) + " terminals: " + e.getMessage(),
                    e);
        }
    }

    private void serve(Runnable wakeLoop, Consumer<RuntimeException> onFailure) {
        try {
            for (long nextTickNs = System.nanoTime(); !closed; ) {
                selector.select(this::onReady, TICK_MS);
                replies.drain(
                        reply -> Objects.requireNonNull(links.get(reply.link)).onReply(reply.bytes));
                if (asked) {
                    asked = false;
                    wakeLoop.run();
                }
                if (System.nanoTime() >= nextTickNs) {
                    tick();
                    nextTickNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MS);
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            onFailure.accept(new IllegalStateException("the terminals' thread failed", e));
        }
    }

    private void onReady(SelectionKey key) {
        if (key.attachment() instanceof TerminalLink link) {
            link.onReady();
            return;
        }
        SocketChannel channel = null;
        try {
            channel = ((ServerSocketChannel) key.channel()).accept();
            if (channel != null) {
                admit(channel, (TerminalService) key.attachment());
            }
        } catch (IOException e) {
            // With no descriptor to spare, the port would be ready again at once. It rests until the next tick.
            key.interestOps(channel == null ? 0 : SelectionKey.OP_ACCEPT);
            CloseHelper.quietClose(channel);
            drop("it could not be accepted: " + e.getMessage());
        }
    }

    private void admit(SocketChannel channel, TerminalService service) throws IOException {
        InetAddress from = channel.socket().getInetAddress();
        if (!access.allows(from) || links.size() >= access.connections()) {
            drop(
                    access.allows(from)
                            ? "there are " + links.size() + " already; see terminals.connections"
                            : from.getHostAddress() + " is not in terminals.allow");
            channel.close();
            return;
        }
        SelectionKey key = channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ);
        TerminalLink link = new TerminalLink(++lastLink, key, service, access, owner);
        key.attach(link);
        links.put(link.id, link);
        connected = links.size();
    }

    private void tick() {
        long nowNs = System.nanoTime();
        List.copyOf(links.values()).forEach(link -> link.tick(nowNs));
        listening.values().forEach(key -> key.interestOps(SelectionKey.OP_ACCEPT));
        if (dropped > 0) {
            LOG.warn(
                    "closed {}: {}",
                    dropped == 1 ? "a terminal's link" : dropped + " terminals' links; the last",
                    lastDrop);
            dropped = 0;
        }
    }

    private void drop(String why) {
        dropped++;
        lastDrop = why;
    }

    private final class Owner implements TerminalLink.Owner {
        @Override
        public long nowNs() {
            return System.nanoTime();
        }

        @Override
        public void ask(TerminalLink link, byte[] call) {
            calls.add(new Parcel(link.id, link.protocol, call));
            asked = true;
        }

        @Override
        public void onGone(TerminalLink link, String why) {
            links.remove(link.id);
            connected = links.size();
            if (!why.isEmpty()) {
                drop(why);
            }
        }
    }
}
