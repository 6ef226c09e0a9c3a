package io.fareswitch.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * Writes a segment as a ZIP file of parts, so that a reader need inflate only one to reach any record. A part is named
 * for its first record, and holds entries that each follow a 32-bit length.
 */
final class ZipWriter implements Closeable {
    /** A part ends with the entry that takes it to this size. */
    static final int PART_BYTES = 512 * 1024;

    /** Forced as it goes, so that a running switch's own syncs never wait behind a gigabyte. */
    private static final int PARTS_BETWEEN_SYNCS = 64;

    private final Path file;
    private final ZipOutputStream zip;
    private final ExpandableArrayBuffer part = new ExpandableArrayBuffer(2 * PART_BYTES);
    private int filled;
    private long first;
    private long parts;

    ZipWriter(Path file) throws IOException {
        this.file = file;
        zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), PART_BYTES));
        zip.setLevel(Deflater.BEST_SPEED);
    }

    void add(long sequence, DirectBuffer entry, int offset, int length) throws IOException {
        if (filled == 0) {
            first = sequence;
        }
        part.putInt(filled, length, LITTLE_ENDIAN);
        part.putBytes(filled + Integer.BYTES, entry, offset, length);
        filled += Integer.BYTES + length;
        if (filled >= PART_BYTES) {
            endPart();
        }
    }

    /** The file is whole, and on the disk, when this returns. */
    void finish() throws IOException {
        if (filled > 0) {
            endPart();
        }
        zip.close();
        DurableFiles.force(file);
    }

    private void endPart() throws IOException {
        Headroom.require(file, filled);
        zip.putNextEntry(new ZipEntry(Journal.segmentName(first)));
        zip.write(part.byteArray(), 0, filled);
        zip.closeEntry();
        filled = 0;
        if (++parts % PARTS_BETWEEN_SYNCS == 0) {
            DurableFiles.force(file);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
