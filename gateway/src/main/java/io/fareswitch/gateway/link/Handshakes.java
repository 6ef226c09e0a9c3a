package io.fareswitch.gateway.link;

import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.link.Link.Connection;
import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.gateway.tls.LinkTls;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import tlschannel.ClientTlsChannel;
import tlschannel.HeapBufferAllocator;
import tlschannel.NeedsReadException;
import tlschannel.NeedsWriteException;
import tlschannel.ServerTlsChannel;
import tlschannel.TlsChannel;

/** TLS handshakes, each on a thread of its own, since their arithmetic would hold up every other member. */
final class Handshakes {
    private static final int PATIENCE_S = 10;

    private final Queue<Runnable> ended = new ConcurrentLinkedQueue<>();
    private final Runnable wake;
    private final Consumer<Connection> onSecured;

    /** The second is called by {@link #finish}. */
    Handshakes(Runnable wake, Consumer<Connection> onSecured) {
        this.wake = wake;
        this.onSecured = onSecured;
    }

    void begin(Connection plain, LinkTls tls) {
        Port port = plain.listener().port;
        if (port.handshakes == MemberConfiguration.MAX_LINKS) {
            plain.refuse("it has " + port.handshakes + " TLS handshakes under way already");
            return;
        }
        port.handshakes++;
        plain.out().interestOps(0);
        Daemons.start("fareswitch-handshake", () -> {
            Runnable outcome = attempt(plain, tls);
            ended.add(() -> {
                port.handshakes--;
                outcome.run();
            });
            wake.run();
        });
    }

    /** On the links' thread: deals with those that have ended. */
    void finish() {
        for (Runnable outcome = ended.poll(); outcome != null; outcome = ended.poll()) {
            outcome.run();
        }
    }

    private Runnable attempt(Connection plain, LinkTls tls) {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        try {
            TlsChannel in = ServerTlsChannel.newBuilder(plain.source(), tls.context())
                    .withEngineFactory(unused -> tls.engine(false))
                    .withEncryptedBufferAllocator(new HeapBufferAllocator())
                    .withReleaseBuffers(false)
                    .build();
            long expiryMs = shake(in, plain.source(), tls, deadlineNs);
            TlsStream reader = new TlsStream(in);
            TlsStream writer = reader;
            if (!plain.in().equals(plain.out())) {
                TlsChannel out = ClientTlsChannel.newBuilder(plain.sink(), tls.engine(true))
                        .withEncryptedBufferAllocator(new HeapBufferAllocator())
                        .withReleaseBuffers(false)
                        .build();
                expiryMs = Math.min(expiryMs, shake(out, plain.sink(), tls, deadlineNs));
                writer = new TlsStream(out);
            }
            Connection secured = plain.secured(reader, writer, expiryMs);
            return () -> onSecured.accept(secured);
        } catch (IOException | RuntimeException e) {
            String why = e instanceof ClosedChannelException ? "the member hung up" : e.getMessage();
            return () -> plain.refuse("the TLS handshake failed: " + why);
        }
    }

    private static long shake(TlsChannel channel, SocketChannel socket, LinkTls tls, long deadlineNs)
            throws IOException {
        try (Selector selector = Selector.open()) {
            SelectionKey key = socket.register(selector, 0);
            while (System.nanoTime() - deadlineNs < 0) {
                try {
                    channel.handshake();
                    return tls.admit(channel.getSslEngine().getSession());
                } catch (NeedsReadException e) {
                    key.interestOps(SelectionKey.OP_READ);
                } catch (NeedsWriteException e) {
                    key.interestOps(SelectionKey.OP_WRITE);
                }
                selector.select(ready -> {}, TimeUnit.SECONDS.toMillis(1));
            }
        }
        throw new SSLException("it took over " + PATIENCE_S + " s");
    }
}
