package io.fareswitch.journal;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * Writes snapshots of a journal's state, and finds the newest that can be trusted. A snapshot is a mark, a format, its
 * sequence number, its parts, and an anchor: the number and checksum of the last record written while it was taken. A
 * CRC32C covers it all. One whose anchor is not in the journal belongs to another history, and is passed over.
 */
public final class Snapshots {
    /** No snapshot: recovery starts after record 0. */
    public static final long NONE = 0;

    /** "FSS1". */
    private static final int MARK = 0x46535331;

    private static final long NO_SUCH_RECORD = -1;

    private final SnapshotStore store;
    private final Storage journal;
    private final int format;

    private final byte[] piece = new byte[64 * 1024];
    private long lastGood = NONE;

    /** The format is that of the parts. */
    public Snapshots(SnapshotStore store, Storage journal, int format) {
        this.store = store;
        this.journal = journal;
        this.format = format;
    }

    /**
     * Hands over the parts of the newest sound snapshot, each with its length.
     *
     * @param passedOver hears why each newer one was not used
     * @return the last record that it holds, or {@link #NONE}
     */
    public long restore(BiConsumer<DirectBuffer, Integer> parts, Consumer<String> passedOver) throws IOException {
        for (long sequence :
                store.list().stream().sorted(Comparator.reverseOrder()).toList()) {
            try {
                read(sequence, (part, length) -> {});
            } catch (IOException e) {
                passedOver.accept("snapshot " + sequence + " is not used: "
                        + Objects.requireNonNullElse(e.getMessage(), "it is cut short"));
                continue;
            }
            read(sequence, parts);
            lastGood = sequence;
            return sequence;
        }
        return NONE;
    }

    /** Begins a snapshot of the state as it was after this record. */
    public Writer begin(long sequence) throws IOException {
        return new Writer(sequence);
    }

    private void read(long sequence, BiConsumer<DirectBuffer, Integer> parts) throws IOException {
        CRC32C crc = new CRC32C();
        try (DataInputStream in = new DataInputStream(new CheckedInputStream(store.open(sequence), crc))) {
            require(in.readInt() == MARK && in.readInt() == format, "it is damaged, or in another release's format");
            require(in.readLong() == sequence, "it is damaged or misnamed");
            ExpandableArrayBuffer part = new ExpandableArrayBuffer();
            for (int length = in.readInt(); length != 0; length = in.readInt()) {
                require(length > 0 && length <= 2 * Journal.MAX_RECORD, "it is damaged");
                part.checkLimit(length);
                in.readFully(part.byteArray(), 0, length);
                parts.accept(part, length);
            }
            long anchor = in.readLong();
            long checksum = in.readLong();
            require((int) crc.getValue() == in.readInt(), "it is damaged");
            require(checksumOf(anchor) == checksum, "the journal does not hold the records that it came from");
        }
    }

    private long checksumOf(long sequence) {
        long[] checksum = {NO_SUCH_RECORD};
        new JournalReader(journal).read(sequence, (found, buffer, offset, length) -> {
            byte[] record = new byte[length];
            buffer.getBytes(offset, record);
            CRC32C crc = new CRC32C();
            crc.update(record);
            checksum[0] = crc.getValue();
            return false;
        });
        return checksum[0];
    }

    private static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }

    /** One snapshot being written. Closing it unfinished deletes it. */
    public final class Writer implements Closeable {
        private final long sequence;
        private final CRC32C crc = new CRC32C();
        private final DataOutputStream out;

        private Writer(long sequence) throws IOException {
            this.sequence = sequence;
            out = new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(store.create(sequence), crc)));
            out.writeInt(MARK);
            out.writeInt(format);
            out.writeLong(sequence);
        }

        public void add(DirectBuffer part, int length) throws IOException {
            out.writeInt(length);
            for (int at = 0; at < length; at += piece.length) {
                int bytes = Math.min(piece.length, length - at);
                part.getBytes(at, piece, 0, bytes);
                out.write(piece, 0, bytes);
            }
        }

        /** Ends it, and deletes all others but the last good one. No part may know of a record after the anchor. */
        public void finish(long anchor) throws IOException {
            long checksum = checksumOf(anchor);
            require(checksum != NO_SUCH_RECORD, "the journal has no record " + anchor);
            out.writeInt(0);
            out.writeLong(anchor);
            out.writeLong(checksum);
            out.flush();
            out.writeInt((int) crc.getValue());
            out.close();
            long before = lastGood;
            lastGood = sequence;
            for (long other : store.list()) {
                if (other != sequence && other != before) {
                    store.delete(other);
                }
            }
        }

        @Override
        public void close() throws IOException {
            if (lastGood != sequence) {
                try {
                    out.close();
                } finally {
                    store.delete(sequence);
                }
            }
        }
    }
}
