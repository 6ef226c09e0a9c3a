package io.fareswitch.journal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/**
 * What surrounds each record: a mark, a CRC32C of all that follows it, the record's length, how many records before it
 * were still uncommitted, and its sequence number. A record can so be found and trusted with no help from storage.
 */
final class Envelope {
    static final int HEADER = 24;
    /** Storage starts each entry at a multiple of this. */
    static final int ALIGNMENT = 4;

    /** "FSJ1". The last character is the format's version. */
    private static final int MARK = 0x314A5346;

    private static final int NEXT_VERSION = 1 << 24;
    private static final int CHECKSUM = 4;
    private static final int LENGTH = 8;
    private static final int UNCOMMITTED = 12;
    private static final int SEQUENCE = 16;

    private final CRC32C crc = new CRC32C();
    private final ExpandableArrayBuffer bytes = new ExpandableArrayBuffer(8192);

    /** Wraps a record, and returns the length of the whole. */
    int seal(long sequence, long committed, DirectBuffer record, int offset, int length) {
        bytes.putBytes(HEADER, record, offset, length);
        bytes.putInt(0, MARK, LITTLE_ENDIAN);
        bytes.putInt(LENGTH, length, LITTLE_ENDIAN);
        bytes.putInt(UNCOMMITTED, (int) (sequence - 1 - committed), LITTLE_ENDIAN);
        bytes.putLong(SEQUENCE, sequence, LITTLE_ENDIAN);
        bytes.putInt(CHECKSUM, checksum(length), LITTLE_ENDIAN);
        return HEADER + length;
    }

    /** Takes a copy of the envelope at an offset, if a whole and undamaged one is there. */
    boolean open(DirectBuffer source, int offset) {
        if (source.capacity() - offset < HEADER || !isMarked(source, offset)) {
            return false;
        }
        int length = source.getInt(offset + LENGTH, LITTLE_ENDIAN);
        if (length < 0 || length > Journal.MAX_RECORD || length > source.capacity() - offset - HEADER) {
            return false;
        }
        bytes.putBytes(0, source, offset, HEADER + length);
        return bytes.getInt(CHECKSUM, LITTLE_ENDIAN) == checksum(length);
    }

    static boolean isMarked(DirectBuffer source, int offset) {
        return source.getInt(offset, LITTLE_ENDIAN) == MARK;
    }

    /** Whether an entry has the mark of a later version, "FSJ2" to "FSJ9". */
    static boolean isOfNewerFormat(DirectBuffer entry) {
        int difference = entry.capacity() < Integer.BYTES ? 0 : entry.getInt(0, LITTLE_ENDIAN) - MARK;
        return difference % NEXT_VERSION == 0 && difference > 0 && difference / NEXT_VERSION <= '9' - '1';
    }

    long sequence() {
        return bytes.getLong(SEQUENCE, LITTLE_ENDIAN);
    }

    /** The last record that had been committed when this one was written. */
    long committed() {
        return sequence() - 1 - bytes.getInt(UNCOMMITTED, LITTLE_ENDIAN);
    }

    int recordLength() {
        return bytes.getInt(LENGTH, LITTLE_ENDIAN);
    }

    /** The envelope from offset 0, and the record from {@link #HEADER}. */
    ExpandableArrayBuffer bytes() {
        return bytes;
    }

    private int checksum(int length) {
        crc.reset();
        crc.update(bytes.byteArray(), LENGTH, HEADER - LENGTH + length);
        return (int) crc.getValue();
    }
}
