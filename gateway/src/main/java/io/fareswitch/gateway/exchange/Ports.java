package io.fareswitch.gateway.exchange;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.pipeline.Daemons;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Members' own file ports. One thread accepts on them all, and each connection gets a thread while it lasts. */
public final class Ports implements AutoCloseable {
    /** JT/T §9.3.5 asks for 30 to 60 seconds. */
    public static final int SILENCE_MS = 60_000;

    private static final Logger LOG = LoggerFactory.getLogger(Ports.class);
    private static final long REST_NS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Selector selector = Selector.open();
    private final List<Port> ports = new CopyOnWriteArrayList<>();
    private final Set<Wire> open = ConcurrentHashMap.newKeySet();
    private boolean started;
    private long nextComplaintNs = System.nanoTime();

    /** One protocol, for one member. */
    public interface Service {
        /** Returns when the connection should be closed. */
        void serve(Wire wire) throws IOException;
    }

    private record Port(FileAccess member, Service service, ServerSocketChannel socket, Semaphore room) {}

    public Ports() throws IOException {}

    /** Takes the port. Connections wait until the next {@link #start}. */
    public void listen(FileAccess member, InetSocketAddress address, Service service) throws IOException {
        Port port = new Port(member, service, ServerSocketChannel.open(), new Semaphore(member.connections()));
        ports.add(port);
        try {
            port.socket
                    .setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(address)
                    .configureBlocking(false);
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort()
                            + " for the files of member " + member.id() + ": " + e.getMessage(),
                    e);
        }
    }

    public InetSocketAddress addressOf(String member, Class<? extends Service> protocol) {
        return ports.stream()
                .filter(port -> port.member.id().equals(member) && protocol.isInstance(port.service))
                .map(port -> (InetSocketAddress) port.socket.socket().getLocalSocketAddress())
                .findAny()
                .orElseThrow();
    }

    public void start() throws IOException {
        for (Port port : ports) {
            port.socket.register(selector, SelectionKey.OP_ACCEPT, port);
        }
        selector.wakeup();
        if (!ports.isEmpty() && !started) {
            started = true;
            Daemons.start("fareswitch-file-ports", this::run);
        }
    }

    /** Gives back the ports that have been taken since the last {@link #start}. */
    public void withdraw() {
        List<Port> taken =
                ports.stream().filter(port -> !port.socket.isRegistered()).toList();
        ports.removeAll(taken);
        taken.forEach(port -> CloseHelper.quietClose(port.socket));
    }

    private void run() {
        try {
            while (selector.isOpen()) {
                selector.select(key -> accept((Port) key.attachment()), 1000);
                open.forEach(Wire::closeIfStalled);
            }
        } catch (IOException | ClosedSelectorException e) {
            LOG.debug("the file ports are closed", e);
        }
    }

    private void accept(Port port) {
        try {
            SocketChannel channel = port.socket.accept();
            if (channel == null) {
                return;
            }
            InetAddress peer = channel.socket().getInetAddress();
            boolean allowed = port.member.links().allows(peer);
            if (allowed && port.room.tryAcquire()) {
                Daemons.start("fareswitch-files-" + port.member.id(), () -> serve(port, channel));
            } else {
                channel.close();
                complain(
                        port,
                        allowed
                                ? "it has " + port.member.connections() + " already"
                                : peer.getHostAddress() + " is not on its allow-list");
            }
        } catch (IOException e) {
            // Out of descriptors, the port stays ready for ever.
            complain(port, String.valueOf(e.getMessage()));
            LockSupport.parkNanos(REST_NS);
        }
    }

    private void serve(Port port, SocketChannel channel) {
        try (channel;
                Wire wire = new Wire(channel.socket())) {
            open.add(wire);
            try {
                port.service.serve(wire);
            } finally {
                open.remove(wire);
            }
        } catch (IOException | RuntimeException e) {
            if (selector.isOpen()) {
                LOG.warn(
                        "member {}: a file connection ended: {}",
                        port.member.id(),
                        e instanceof EOFException ? "it was closed in mid-transfer" : e.getMessage());
            }
        } finally {
            port.room.release();
        }
    }

    private void complain(Port port, String why) {
        if (System.nanoTime() - nextComplaintNs >= 0) {
            nextComplaintNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
            LOG.warn("member {}: refused a file connection: {}", port.member.id(), why);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(selector);
        ports.forEach(port -> CloseHelper.quietClose(port.socket));
        open.forEach(CloseHelper::quietClose);
    }
}
