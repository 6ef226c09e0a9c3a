package io.fareswitch.gateway.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import tlschannel.NeedsReadException;
import tlschannel.NeedsWriteException;
import tlschannel.TlsChannel;

/** A TLS connection that behaves as a socket that never waits. Closing the socket under it closes it. */
final class TlsStream implements ByteChannel {
    /** It fits one record. */
    private static final int SLICE = 16_000;

    private final TlsChannel channel;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);
    /** What came with the end of the handshake may wait inside. */
    private boolean holdsInput = true;
    /** Bytes whose record the socket has not wholly taken. Nobody can read half a record, so they count as unsent. */
    private int unflushed;

    TlsStream(TlsChannel channel) {
        this.channel = channel;
    }

    /** Whether there may be more to read that no selector knows of. */
    boolean holdsInput() {
        return holdsInput;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        holdsInput = true;
        try {
            while (into.hasRemaining()) {
                if (channel.read(into) < 0) {
                    return into.position() == start ? -1 : into.position() - start;
                }
            }
        } catch (NeedsReadException e) {
            holdsInput = false;
        } catch (NeedsWriteException ignored) {
            // It has to answer a change of keys first, and is asked again.
        }
        return into.position() - start;
    }

    /** What it has not taken must be offered again, from the same byte. */
    @Override
    public int write(ByteBuffer from) throws IOException {
        int start = from.position();
        int end = from.limit();
        int taken = 0;
        try {
            channel.write(nothing);
            for (taken = unflushed; start + taken < end; taken += unflushed) {
                unflushed = 0;
                from.limit(Math.min(end, start + taken + SLICE)).position(start + taken);
                try {
                    channel.write(from);
                } finally {
                    unflushed = from.position() - start - taken;
                }
            }
            unflushed = 0;
        } catch (NeedsReadException | NeedsWriteException ignored) {
            // The socket is full.
        } finally {
            from.limit(end).position(start + taken);
        }
        return taken;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        channel.getUnderlying().close();
    }
}
