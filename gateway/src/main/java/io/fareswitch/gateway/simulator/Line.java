package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Message;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.HexFormat;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;

/** One end of a member link: a duplex connection, or a simplex pair. */
public final class Line implements AutoCloseable {
    private static final int LENGTH_DIGITS = 4;
    private static final int MAX_FRAME = 2048;

    private final Socket from;
    private final Socket to;
    private final DataInputStream in;

    public Line(Socket from, Socket to) throws IOException {
        this.from = from;
        this.to = to;
        to.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(from.getInputStream()));
    }

    /** Behind its length. */
    public static byte[] framed(byte[] bytes) {
        byte[] frame = new byte[LENGTH_DIGITS + bytes.length];
        Digits.write(new UnsafeBuffer(frame), 0, LENGTH_DIGITS, bytes.length);
        System.arraycopy(bytes, 0, frame, LENGTH_DIGITS, bytes.length);
        return frame;
    }

    public void send(Message message) throws IOException {
        write(framed(Messages.bytes(message)));
    }

    public synchronized void write(byte[] bytes) throws IOException {
        to.getOutputStream().write(bytes);
    }

    /** Waits for the next frame. An idle probe is an empty one. */
    public byte[] read() throws IOException {
        byte[] digits = new byte[LENGTH_DIGITS];
        in.readFully(digits);
        long length = Digits.parse(new UnsafeBuffer(digits), 0, LENGTH_DIGITS);
        if (length == Digits.NOT_DIGITS || length > MAX_FRAME) {
            throw new IOException("a frame's length is not four digits up to " + MAX_FRAME + ", but hex "
                    + HexFormat.of().formatHex(digits));
        }
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        return bytes;
    }

    public boolean isClosed() {
        return from.isClosed();
    }

    @Override
    public void close() {
        CloseHelper.quietCloseAll(from, to);
    }
}
