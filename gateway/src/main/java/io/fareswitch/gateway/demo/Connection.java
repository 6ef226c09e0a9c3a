package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Message;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;

/** A city's end of a member link, with a thread that reads it. */
final class Connection implements AutoCloseable {
    private static final int LENGTH_DIGITS = 4;

    private final Socket socket = new Socket(Proxy.NO_PROXY);

    /** A link that is closed from this end has not failed. */
    Connection(InetSocketAddress address, BiConsumer<Connection, Message> onMessage, Consumer<Exception> onFailure)
            throws IOException {
        socket.setTcpNoDelay(true);
        socket.connect(address);
        Thread reader = new Thread(() -> read(onMessage, onFailure), "demo-link");
        reader.setDaemon(true);
        reader.start();
    }

    synchronized void send(Message message) {
        byte[] frame = new byte[LENGTH_DIGITS + message.length()];
        Digits.write(new UnsafeBuffer(frame), 0, LENGTH_DIGITS, message.length());
        message.buffer().getBytes(message.offset(), frame, LENGTH_DIGITS, message.length());
        try {
            socket.getOutputStream().write(frame);
        } catch (IOException e) {
            throw new UncheckedIOException("a city could not write to the switch", e);
        }
    }

    private void read(BiConsumer<Connection, Message> onMessage, Consumer<Exception> onFailure) {
        try {
            DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            byte[] length = new byte[LENGTH_DIGITS];
            while (true) {
                in.readFully(length);
                byte[] bytes = new byte[Integer.parseInt(new String(length, StandardCharsets.US_ASCII))];
                in.readFully(bytes);
                if (bytes.length > 0) {
                    onMessage.accept(this, Messages.of(bytes));
                }
            }
        } catch (IOException | RuntimeException e) {
            if (!socket.isClosed()) {
                onFailure.accept(e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
