package io.fareswitch.bench.rival;

import io.fareswitch.bench.load.LoadGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The floor: one spinning thread that copies each link's bytes to its neighbour, and never looks at them. */
public final class Relay {
    /** It spins this long after any bytes, and then sleeps, so that it takes nothing from another stack's round. */
    private static final long SPIN_NS = 20_000_000;

    private final ByteBuffer bytes = ByteBuffer.allocateDirect(64 * 1024);

    private Relay() {}

    /** Takes an even number of ports, and one link on each. */
    public static void main(String[] ports) throws IOException {
        List<ServerSocketChannel> servers = new ArrayList<>();
        for (String port : ports) {
            servers.add(ServerSocketChannel.open()
                    .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port))));
        }
        System.out.println("the relay is ready");
        List<SocketChannel> links = new ArrayList<>();
        for (ServerSocketChannel server : servers) {
            links.add(server.accept().setOption(StandardSocketOptions.TCP_NODELAY, true));
        }
        new Relay().serve(links);
    }

    private void serve(List<SocketChannel> links) throws IOException {
        try (Selector selector = Selector.open()) {
            for (int i = 0; i < links.size(); i++) {
                links.get(i).configureBlocking(false).register(selector, SelectionKey.OP_READ, links.get(i ^ 1));
            }
            Consumer<SelectionKey> copier = this::copy;
            long lastWorkNs = System.nanoTime();
            while (!selector.keys().isEmpty()) {
                boolean idle = System.nanoTime() - lastWorkNs > SPIN_NS;
                if ((idle ? selector.select(copier) : selector.selectNow(copier)) > 0) {
                    lastWorkNs = System.nanoTime();
                } else {
                    LoadGenerator.giveWay();
                }
            }
        }
    }

    private void copy(SelectionKey key) {
        try {
            if (((SocketChannel) key.channel()).read(bytes.clear()) < 0) {
                key.cancel();
            }
            bytes.flip();
            while (bytes.hasRemaining()) {
                ((SocketChannel) key.attachment()).write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
