package io.fareswitch.bench.load;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.traffic.Frames;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.agrona.concurrent.UnsafeBuffer;

/** One member's link: frames are gathered and written together, and read many at a time. */
final class Connection {
    private static final int READ_BYTES = 64 * 1024;

    /** Every unfinished transaction could have a frame waiting on the same link. */
    private static final int WRITE_BYTES = 4 * 1024 * 1024;

    final int member;
    final UnsafeBuffer out;

    private final SocketChannel channel;
    private final ByteBuffer inBytes = ByteBuffer.allocateDirect(READ_BYTES);
    private final ByteBuffer outBytes = ByteBuffer.allocateDirect(WRITE_BYTES);
    private final UnsafeBuffer in = new UnsafeBuffer(inBytes);
    private int next;
    private int end;

    Connection(int member, InetSocketAddress address, Selector selector) throws IOException {
        this.member = member;
        out = new UnsafeBuffer(outBytes);
        channel = SocketChannel.open(address);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
    }

    /** Where the next frame goes in {@link #out}. */
    int end() {
        return end;
    }

    void wrote(int length) {
        end += length;
    }

    void send(byte[] frame) {
        out.putBytes(end, frame);
        wrote(frame.length);
    }

    /** Writes what the socket will take. False if some is left. */
    boolean flush() throws IOException {
        if (end > 0) {
            channel.write(outBytes.limit(end).position(0));
            end = outBytes.compact().position();
        }
        return end == 0;
    }

    void read() throws IOException {
        inBytes.flip().position(next).compact();
        next = 0;
        if (channel.read(inBytes) < 0) {
            throw new BenchException("the switch closed the link of member " + member);
        }
    }

    /** Points a view at the next whole message that has been read. False if there is none. */
    boolean nextMessage(Message view) {
        while (next + Frames.PREFIX <= inBytes.position()) {
            int length = (int) Digits.parse(in, next, Frames.PREFIX);
            if (length < 0) {
                throw new BenchException("member " + member + " was sent a length that is not digits");
            }
            int start = next + Frames.PREFIX;
            if (start + length > inBytes.position()) {
                return false;
            }
            next = start + length;
            if (length > 0) {
                view.wrap(in, start, length);
                return true;
            }
        }
        return false;
    }
}
