package io.fareswitch.gateway.link;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Arrays;

/** A member's end of one connection. While it waits, it turns the centre. */
final class Line {
    final SocketChannel channel;
    /** As the engine knows it. */
    long id;

    private final Centre centre;
    private final ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
    private final StringBuilder received = new StringBuilder();
    private long written;
    private boolean ended;

    Line(Centre centre, SocketChannel channel) throws IOException {
        this.centre = centre;
        this.channel = channel;
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    }

    /** Returns once the centre has read it all. */
    void says(String stream) {
        writes(stream);
        centre.untilRead(this, written);
    }

    void writes(String stream) {
        ByteBuffer bytes = ByteBuffer.wrap(Frames.bytes(stream));
        centre.until(() -> offers(bytes));
    }

    /** Writes what the socket takes, and says whether that was all. */
    boolean offers(ByteBuffer bytes) {
        try {
            written += channel.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return !bytes.hasRemaining();
    }

    /** The next message, which is empty for an idle probe. */
    String reads() {
        return take(Integer.parseInt(take(Framer.PREFIX)));
    }

    /** All that comes before the centre closes the connection. */
    String readsToTheEnd() {
        centre.until(() -> {
            fill();
            return ended;
        });
        return take(received.length());
    }

    void hangsUp() throws IOException {
        channel.close();
        centre.untilDown(this);
    }

    private String take(int count) {
        centre.until(() -> received.length() >= count || fill() >= count);
        String taken = received.substring(0, count);
        received.delete(0, count);
        return taken;
    }

    private int fill() {
        try {
            ended = channel.read(buffer.clear()) < 0;
        } catch (IOException reset) {
            ended = true;
        }
        return received.append(Frames.text(Arrays.copyOf(buffer.array(), buffer.position())))
                .length();
    }
}
