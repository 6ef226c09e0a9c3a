package io.fareswitch.gateway.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;

/** A connection that says what a test tells it to. Each character is a byte. */
final class Caller implements AutoCloseable {
    private final Socket socket;

    Caller(InetSocketAddress address) throws IOException {
        this(new Socket(address.getAddress(), address.getPort()));
    }

    Caller(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(120_000);
    }

    Caller write(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
        return this;
    }

    String read(int length) throws IOException {
        return new String(socket.getInputStream().readNBytes(length), ISO_8859_1);
    }

    Caller send(String message) throws IOException {
        return write("%04d".formatted(message.length()) + message);
    }

    String receive() throws IOException {
        return read(Integer.parseInt(read(4)));
    }

    /** JT/T table 52. */
    Caller sendBlocks(String file) throws IOException {
        for (int at = 0; at < file.length(); at += 1016) {
            String block = file.substring(at, Math.min(file.length(), at + 1016));
            send("8200%04d".formatted(block.length()) + block);
        }
        return this;
    }

    /** Returns the file, then the 8300. */
    List<String> receiveBlocks() throws IOException {
        StringBuilder file = new StringBuilder();
        String message = receive();
        for (; message.startsWith("8200"); message = receive()) {
            assertThat(Integer.parseInt(message.substring(4, 8)))
                    .isEqualTo(message.length() - 8)
                    .isLessThanOrEqualTo(1016);
            file.append(message.substring(8));
        }
        return List.of(file.toString(), message);
    }

    /** Stops sending, and waits until the other side has noticed. */
    void breakOff() throws IOException {
        socket.shutdownOutput();
        assertThat(read(1)).isEmpty();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
