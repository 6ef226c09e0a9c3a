package io.fareswitch.engine.wire;

import org.agrona.MutableDirectBuffer;

/** The 46 bytes before every message (JT/T §6.2.2). */
public final class Header {
    public static final int LENGTH = 46;
    /** The longest well-formed message, with its header. */
    public static final int MAX_MESSAGE = 1846;

    static final int FLAGS = 1;
    static final int TOTAL_LENGTH = 2;
    static final int TOTAL_LENGTH_DIGITS = 4;
    static final int DESTINATION = 6;
    static final int SOURCE = 17;
    static final int RESERVED = 28;
    static final int BATCH = 31;
    static final int INFORMATION = 32;
    static final int USER = 40;
    static final int REJECT = 41;
    static final int REJECT_DIGITS = 5;

    static final int TEST_BIT = 0x80;
    static final int CURRENT_VERSION = 2;
    static final long ASCII_ZEROS = 0x3030303030303030L;

    private Header() {}

    /** Writes all but the total length, which is known last. */
    static void write(MutableDirectBuffer buffer, long destination, long source, int flags, int batch, int user) {
        buffer.putByte(0, (byte) LENGTH);
        buffer.putByte(FLAGS, (byte) flags);
        Institution.writePadded(buffer, DESTINATION, destination);
        Institution.writePadded(buffer, SOURCE, source);
        buffer.putInt(RESERVED, 0);
        buffer.putByte(BATCH, (byte) batch);
        buffer.putLong(INFORMATION, ASCII_ZEROS);
        buffer.putByte(USER, (byte) user);
        Words.put(buffer, REJECT, REJECT_DIGITS, Words.ZEROS);
    }

    static boolean isKnownVersion(int flags) {
        int version = flags & ~TEST_BIT;
        return version == 1 || version == CURRENT_VERSION;
    }
}
