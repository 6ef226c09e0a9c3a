package io.fareswitch.gateway.link;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.wire.Digits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import org.agrona.BufferUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Frames that the socket has not wholly taken, each with what it was for, in case it never does. They lie in a chain
 * of chunks, so a link that keeps up holds one chunk, and a long queue is never copied.
 */
final class SendQueue {
    static final int CHUNK_BYTES = 64 * 1024;

    private static final int CHUNK_FRAMES = 1024;
    private static final int MAX_SPARE_CHUNKS = 1024;
    private static final Role[] ROLES = Role.values();

    private final Deque<Chunk> chunks = new ArrayDeque<>();
    private final Deque<Chunk> spare;
    private long size;

    /** Takes the frames that were never sent. */
    @FunctionalInterface
    interface Unsent {
        void onFrame(Role role, long transaction, DirectBuffer buffer, int offset, int length);
    }

    /** Whole frames, each behind its length. */
    static final class Chunk {
        private final ByteBuffer bytes = ByteBuffer.allocateDirect(CHUNK_BYTES);
        private final UnsafeBuffer view = new UnsafeBuffer(bytes);
        private final byte[] roles = new byte[CHUNK_FRAMES];
        private final long[] transactions = new long[CHUNK_FRAMES];
        private int frames;
        private int written;
        private int end;
    }

    /** All queues share the spare chunks. */
    SendQueue(Deque<Chunk> spare) {
        this.spare = spare;
        chunks.add(new Chunk());
    }

    /** In bytes. */
    long size() {
        return size;
    }

    /** Adds a frame behind its length. False if the process has no memory for it. */
    @SuppressWarnings("EnumOrdinal") // It never leaves this class.
    boolean offer(Role role, long transaction, DirectBuffer frame, int offset, int length) {
        Chunk chunk = chunks.getLast();
        if (chunk.frames == CHUNK_FRAMES || chunk.end + Framer.PREFIX + length > CHUNK_BYTES) {
            try {
                chunk = spare.isEmpty() ? new Chunk() : spare.pop();
            } catch (OutOfMemoryError e) {
                return false;
            }
            chunks.addLast(chunk);
        }
        Digits.write(chunk.view, chunk.end, Framer.PREFIX, length);
        chunk.view.putBytes(chunk.end + Framer.PREFIX, frame, offset, length);
        chunk.roles[chunk.frames] = (byte) role.ordinal();
        chunk.transactions[chunk.frames++] = transaction;
        chunk.end += Framer.PREFIX + length;
        size += Framer.PREFIX + length;
        return true;
    }

    /** Writes as much as the channel takes without waiting, and says whether it took any. */
    boolean writeTo(WritableByteChannel channel) throws IOException {
        long before = size;
        while (size > 0) {
            Chunk chunk = chunks.getFirst();
            int count = channel.write(chunk.bytes.limit(chunk.end).position(chunk.written));
            chunk.written += count;
            size -= count;
            if (chunk.written < chunk.end) {
                break;
            }
            retireFirst();
        }
        return size < before;
    }

    /** Empties the queue. A frame that was partly written counts as unsent, since nobody can act on half of one. */
    void drain(Unsent unsent) {
        while (size > 0) {
            Chunk chunk = chunks.getFirst();
            for (int frame = 0, at = 0; frame < chunk.frames; frame++) {
                int offset = at + Framer.PREFIX;
                int length = (int) Digits.parse(chunk.view, at, Framer.PREFIX);
                at = offset + length;
                if (at > chunk.written) {
                    unsent.onFrame(ROLES[chunk.roles[frame]], chunk.transactions[frame], chunk.view, offset, length);
                }
            }
            size -= chunk.end - chunk.written;
            retireFirst();
        }
    }

    private void retireFirst() {
        Chunk chunk = chunks.getFirst();
        chunk.frames = 0;
        chunk.written = 0;
        chunk.end = 0;
        if (chunks.size() > 1) {
            chunks.removeFirst();
            if (spare.size() < MAX_SPARE_CHUNKS) {
                spare.push(chunk);
            } else {
                BufferUtil.free(chunk.bytes);
            }
        }
    }
}
