package io.fareswitch.gateway.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.pipeline.Courtesy;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;

/** A connection for files, with blocking reads and writes. Text is one character to a byte. */
public final class Wire implements Closeable {
    private static final int BUFFER_BYTES = 64 * 1024;
    private static final long NOT_WRITING = Long.MAX_VALUE;

    private final Socket socket;
    private final DataInputStream in;
    private final OutputStream out;
    private volatile long writingSinceNs = NOT_WRITING;

    Wire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(Ports.SILENCE_MS);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(Courtesy.receiving(socket.getInputStream()), BUFFER_BYTES));
        out = new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES);
    }

    public static Wire dial(InetSocketAddress address) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.connect(address, Ports.SILENCE_MS);
            return new Wire(socket);
        } catch (IOException e) {
            socket.close();
            throw new IOException(
                    "cannot connect to " + address.getHostString() + ":" + address.getPort() + ": " + e.getMessage(),
                    e);
        }
    }

    /** For an answer that comes only once a file has been examined. */
    public void waitUpTo(Duration patience) throws IOException {
        socket.setSoTimeout((int) patience.toMillis());
    }

    /** Waits for a byte, or for the other side to close. */
    public boolean hasMore() throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    public void read(byte[] bytes, int length) throws IOException {
        in.readFully(bytes, 0, length);
    }

    /** At least one byte, and at most so many. */
    public int readSome(byte[] bytes, int most) throws IOException {
        int length = in.read(bytes, 0, most);
        if (length < 0) {
            throw new EOFException();
        }
        return length;
    }

    public String read(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new String(bytes, ISO_8859_1);
    }

    /** It goes at the next {@link #send}, or before. */
    public void write(byte[] bytes, int length) throws IOException {
        writingSinceNs = System.nanoTime();
        out.write(bytes, 0, length);
        writingSinceNs = NOT_WRITING;
    }

    public void send(String text) throws IOException {
        writingSinceNs = System.nanoTime();
        out.write(text.getBytes(ISO_8859_1));
        out.flush();
        writingSinceNs = NOT_WRITING;
    }

    /** After each block of a file, counted from 1. */
    public void keep(FileAccess.Pace pace, long blocks) throws IOException {
        if (blocks % pace.blocks() == 0) {
            send("");
            long endNs = System.nanoTime() + pace.pause().toNanos();
            for (long leftNs = pace.pause().toNanos();
                    leftNs > 0 && !socket.isClosed();
                    leftNs = endNs - System.nanoTime()) {
                LockSupport.parkNanos(leftNs);
            }
        }
    }

    /** A socket has no timeout for writing, so another thread must ask. */
    public void closeIfStalled() {
        long since = writingSinceNs;
        if (since != NOT_WRITING && System.nanoTime() - since > TimeUnit.MILLISECONDS.toNanos(Ports.SILENCE_MS)) {
            CloseHelper.quietClose(socket);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
