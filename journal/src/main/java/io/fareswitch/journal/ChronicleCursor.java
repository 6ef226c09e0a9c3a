package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.agrona.BufferUtil;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a queue's file with plain reads. Chronicle's tailer trusts the file: it maps wherever a length points, so a
 * short or damaged file faults the process, and it locks and parses a second file that holds no records.
 *
 * <p>The file is a row of documents, each a 32-bit word and then as many bytes as the word says, padded to four. Those
 * marked as metadata are the queue's header, then an index of indexes, and the indexes, which lie among the entries.
 */
final class ChronicleCursor implements Storage.Cursor {
    static final int INDEX_SLOTS = 4096;
    /** An index has the offset of one entry in so many. */
    static final int INDEX_SPACING = 256;

    private static final int WORD = Integer.BYTES;
    private static final int METADATA = 1 << 30;
    /** The first byte of each metadata document, and of no entry. */
    private static final byte EVENT_NAME = (byte) 0xB9;

    private static final int INDEX_BYTES = INDEX_SLOTS * Long.BYTES;
    private static final int MAX_METADATA = 2 * INDEX_BYTES;
    private static final int MAX_ENTRY = Envelope.HEADER + Journal.MAX_RECORD;
    private static final int READ_AHEAD = 128 * 1024;
    private static final long MAX_REST = 1L << 30;

    private final Path file;
    private final boolean begun;
    private final @Nullable FileChannel channel;
    private ByteBuffer window = allocate(READ_AHEAD).limit(0);
    private long windowStart;
    private @Nullable MappedByteBuffer rest;
    private long restEnd = -1;
    private long position;
    private boolean ranOut;

    /** Unless the segment is known to have been begun, a crash may have left it with an empty file, or none. */
    ChronicleCursor(Path file, boolean begun) {
        this.file = file;
        this.begun = begun;
        channel = openIfPresent(file);
    }

    boolean hasFile() {
        return channel != null;
    }

    @Override
    public boolean next(UnsafeBuffer view) {
        while (load(position, WORD + 1)) {
            long at = position;
            int word = window.getInt(inWindow(at));
            boolean metadata = (word & METADATA) != 0;
            int length = word & ~METADATA;
            if (length <= 0
                    || length > (metadata ? MAX_METADATA : MAX_ENTRY)
                    || (metadata && window.get(inWindow(at + WORD)) != EVENT_NAME)) {
                return false;
            }
            if (!load(at, WORD + length)) {
                break;
            }
            position = after(at, length);
            if (!metadata) {
                view.wrap(window, inWindow(at + WORD), length);
                return true;
            }
        }
        ranOut = true;
        return false;
    }

    @Override
    public long skip(long entries) {
        if (entries < INDEX_SPACING) {
            return 0;
        }
        long indexes = after(0, metadataLength(0));
        long wanted = Math.min(entries / INDEX_SPACING, (long) INDEX_SLOTS * INDEX_SLOTS - 1);
        for (long outer = wanted / INDEX_SLOTS; outer >= 0; outer--) {
            long index = slot(indexes, outer);
            long last = index == 0 ? -1 : Math.min(wanted - outer * INDEX_SLOTS, INDEX_SLOTS - 1);
            for (long inner = last; inner >= 0; inner--) {
                long entry = slot(index, inner);
                if (entry != 0) {
                    position = entry;
                    return (outer * INDEX_SLOTS + inner) * INDEX_SPACING;
                }
            }
        }
        return 0;
    }

    /** An index ends with its slots. Gives 0 for a slot that is empty, or cannot be an offset. */
    private long slot(long index, long number) {
        int length = metadataLength(index);
        if (length < INDEX_BYTES || !load(index, WORD + length)) {
            return 0;
        }
        long offset = window.getLong(inWindow(index + WORD + length - INDEX_BYTES + number * Long.BYTES));
        return offset > 0 && offset < Long.MAX_VALUE / 2 && offset % WORD == 0 ? offset : 0;
    }

    /** 0 if no metadata is there. */
    private int metadataLength(long at) {
        int length = load(at, WORD) ? window.getInt(inWindow(at)) ^ METADATA : 0;
        return length > 0 && length <= MAX_METADATA ? length : 0;
    }

    @Override
    public long position() {
        return position;
    }

    /** Chronicle keeps megabytes of zeros after the last entry, so reading never meets the end of a whole file. */
    @Override
    public boolean isCutShort() {
        return ranOut && (begun || position > 0);
    }

    @Override
    public DirectBuffer rest(long from) {
        unmapRest();
        try {
            long end = channel == null || from == restEnd ? from : isInMemory() ? writtenEnd(from) : channel.size();
            if (channel == null || from >= end) {
                return new UnsafeBuffer(new byte[0]);
            }
            rest = channel.map(FileChannel.MapMode.READ_ONLY, from, Math.min(end - from, MAX_REST));
            restEnd = end;
            return new UnsafeBuffer(rest);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    @Override
    public void close() {
        unmapRest();
        CloseHelper.close(channel);
        BufferUtil.free(window);
        window = ByteBuffer.allocate(0);
    }

    /** There, touching a hole in a mapped file takes room, and a journal's holes would fill a small one. */
    private boolean isInMemory() {
        try {
            return Files.getFileStore(file).type().equals("tmpfs");
        } catch (IOException e) {
            // It is not among this process's mounts. The careful way is only slower.
            return true;
        }
    }

    /** Somewhat past the last byte that is not zero. */
    private long writtenEnd(long from) throws IOException {
        long end = from;
        ByteBuffer zeros = ByteBuffer.allocate(READ_AHEAD);
        window.limit(0);
        for (long at = from; load(at, 1); at += window.limit()) {
            if (window.mismatch(zeros.limit(window.limit())) >= 0) {
                end = at + window.limit() + READ_AHEAD / 2;
            }
        }
        window.limit(0);
        return channel == null ? from : Math.min(end, channel.size());
    }

    /** Brings bytes of the file into the window. False if the file ends first. */
    private boolean load(long from, int length) {
        if (from >= windowStart && from + length <= windowStart + window.limit()) {
            return true;
        }
        if (channel == null) {
            return false;
        }
        if (length > window.capacity()) {
            BufferUtil.free(window);
            window = allocate(length);
        }
        window.clear().limit(Math.max(length, READ_AHEAD));
        windowStart = from;
        try {
            int read = 0;
            while (read >= 0 && window.position() < length) {
                read = channel.read(window, from + window.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
        return window.flip().limit() >= length;
    }

    private int inWindow(long offset) {
        return (int) (offset - windowStart);
    }

    private void unmapRest() {
        IoUtil.unmap(rest);
        rest = null;
    }

    private static long after(long document, int length) {
        return (document + WORD + length + WORD - 1) & -WORD;
    }

    private static ByteBuffer allocate(int capacity) {
        return ByteBuffer.allocateDirect(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static @Nullable FileChannel openIfPresent(Path file) {
        try {
            return FileChannel.open(file, StandardOpenOption.READ);
        } catch (NoSuchFileException e) {
            return null;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }
}
