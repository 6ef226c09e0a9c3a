package io.fareswitch.gateway.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.exchange.Wire;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.agrona.concurrent.UnsafeBuffer;

/** Messages of the stream protocol on a connection, each behind four digits of length. Both sides send files alike. */
final class StreamLink {
    private static final int DIGITS = 4;
    private static final int MAX_BLOCK = 1016;
    private static final int DATA = 8200;

    private final Wire wire;
    private final byte[] frame = new byte[10_000];
    private final UnsafeBuffer view = new UnsafeBuffer(frame);

    /** Takes a block of a file. */
    interface Sink {
        void write(byte[] block, int offset, int length) throws IOException;
    }

    StreamLink(Wire wire) {
        this.wire = wire;
    }

    void send(String message) throws IOException {
        wire.send(String.format(Locale.ROOT, "%04d", message.length()) + message);
    }

    void send(Control message) throws IOException {
        send(message.text());
    }

    /** Empty for an idle probe. */
    String receiveOrProbe() throws IOException {
        return new String(frame, 0, readFrame(), ISO_8859_1);
    }

    String receive() throws IOException {
        String message = receiveOrProbe();
        return message.isEmpty() ? receiveOrProbe() : message;
    }

    /** Sends a file from a position, then 8300. */
    void sendFile(Control opening, Path file, long from, FileAccess.Pace pace) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 64 * 1024)) {
            in.skipNBytes(from);
            int length;
            for (long blocks = 1; (length = in.readNBytes(frame, 3 * DIGITS, MAX_BLOCK)) > 0; blocks++) {
                Digits.write(view, 0, DIGITS, 2 * DIGITS + length);
                Digits.write(view, DIGITS, DIGITS, DATA);
                Digits.write(view, 2 * DIGITS, DIGITS, length);
                wire.write(frame, 3 * DIGITS + length);
                wire.keep(pace, blocks);
            }
        }
        send(opening.of(Control.END, Files.size(file)));
    }

    /** Takes blocks until 8300, and returns that. It gives up once far more has come than was announced. */
    Control receiveFile(Sink sink, long announced) throws IOException {
        for (long total = 0; total <= 2 * announced + (1 << 20); ) {
            int length = readFrame();
            if (length >= 2 * DIGITS && Digits.parse(view, 0, DIGITS) == DATA) {
                // Some senders pad the last block.
                long data = Digits.parse(view, DIGITS, DIGITS);
                if (data < 0 || data > length - 2 * DIGITS) {
                    throw new IOException("an 8200 has less data than it says");
                }
                sink.write(frame, 2 * DIGITS, (int) data);
            } else if (length > 0) {
                return Control.parse(new String(frame, 0, length, ISO_8859_1), Control.END);
            }
            total += Math.max(1, length);
        }
        throw new IOException("far more has come than the " + announced + " bytes that were announced");
    }

    private int readFrame() throws IOException {
        wire.read(frame, DIGITS);
        long length = Digits.parse(view, 0, DIGITS);
        if (length < 0) {
            throw new IOException("a message's length is not four digits");
        }
        wire.read(frame, (int) length);
        return (int) length;
    }
}
