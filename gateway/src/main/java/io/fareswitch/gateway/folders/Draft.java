package io.fareswitch.gateway.folders;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.Inbox;
import io.fareswitch.gateway.exchange.Packing;
import io.fareswitch.gateway.exchange.TransferException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An upload under its temporary name, open for writing. */
public final class Draft implements Closeable {
    private static final long ASK_EVERY_BYTES = 1 << 20;

    private final Path file;
    private final FileChannel channel;
    private final Inbox inbox;
    private long allowedBytes;

    Draft(Path file, Inbox inbox) throws IOException {
        this.file = file;
        this.inbox = inbox;
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    public synchronized long size() throws IOException {
        return opened().size();
    }

    /** Keeps the first bytes and drops the rest. */
    public synchronized void resumeAt(long position) throws IOException {
        if (position > size()) {
            throw new TransferException(
                    Code.LENGTH, "cannot resume at byte " + position + ": only " + size() + " have arrived");
        }
        opened().truncate(position);
    }

    /** A write that fails deletes the upload, so that a file with a hole in it cannot be handed in. */
    public synchronized void write(long position, ByteBuffer bytes) throws IOException {
        FileChannel open = opened();
        try {
            long end = position < 0 || position > Packing.MAX_BYTES ? Long.MAX_VALUE : position + bytes.remaining();
            if (end > allowedBytes) {
                inbox.requireRoom(end);
                allowedBytes = Math.min(Packing.MAX_BYTES, end + ASK_EVERY_BYTES);
            }
            for (long at = position; bytes.hasRemaining(); ) {
                at += open.write(bytes, at);
            }
        } catch (ClosedChannelException e) {
            // The connection has gone, and what it sent can be resumed.
            throw e;
        } catch (IOException e) {
            try (open) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    private FileChannel opened() throws TransferException {
        if (!isOpen()) {
            throw new TransferException(Code.LOCKED, "the upload was dropped, or has been opened again since");
        }
        return channel;
    }

    @Override
    public synchronized void close() throws IOException {
        channel.close();
    }
}
