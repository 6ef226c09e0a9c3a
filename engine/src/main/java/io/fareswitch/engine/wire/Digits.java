package io.fareswitch.engine.wire;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Decimal numbers as ASCII. */
public final class Digits {
    /** What {@link #parse} returns when a byte is not a digit. */
    public static final int NOT_DIGITS = -1;

    private Digits() {}

    /** Reads up to 18 digits, checking each. */
    public static long parse(DirectBuffer buffer, int offset, int length) {
        long value = 0;
        for (int i = 0; i < length; i++) {
            int digit = buffer.getByte(offset + i) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_DIGITS;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** Reads up to 19 bytes that are known to be digits, as an unsigned number. */
    public static long read(DirectBuffer buffer, int offset, int length) {
        long value = 0;
        int i = 0;
        for (; i + Long.BYTES <= length; i += Long.BYTES) {
            value = value * 100_000_000 + eight(buffer.getLong(offset + i, ByteOrder.LITTLE_ENDIAN));
        }
        for (; i < length; i++) {
            value = value * 10 + (buffer.getByte(offset + i) - '0');
        }
        return value;
    }

    /** Writes an unsigned number, zero-padded on the left. A number that does not fit is a bug, and throws. */
    public static void write(MutableDirectBuffer buffer, int offset, int length, long value) {
        long rest = value;
        for (int i = length - 1; i >= 0; i--) {
            long tenth = rest >= 0 ? rest / 10 : (rest >>> 1) / 5;
            buffer.putByte(offset + i, (byte) ('0' + (rest - tenth * 10)));
            rest = tenth;
        }
        if (rest != 0) {
            throw new IllegalArgumentException("a number does not fit in " + length + " digits");
        }
    }

    /** Joins neighbouring digits into pairs, pairs into fours, and fours into eight. */
    private static long eight(long ascii) {
        long pairs = ((ascii & 0x0F0F0F0F0F0F0F0FL) * (10 * 0x100 + 1)) >>> 8;
        long fours = ((pairs & 0x00FF00FF00FF00FFL) * (100 * 0x10000 + 1)) >>> 16;
        return ((fours & 0x0000FFFF0000FFFFL) * (10_000 * 0x100000000L + 1)) >>> 32;
    }
}
