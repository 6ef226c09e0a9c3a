package io.fareswitch.engine.wire;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** Decimal numbers as ASCII. */
public final class Digits {
    /** What {@link #parse} returns when a byte is not a digit. */
    public static final int NOT_DIGITS = -1;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final int[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, EIGHT_DIGITS};

    private Digits() {}

    /** Reads up to 18 digits, checking each. */
    public static long parse(DirectBuffer buffer, int offset, int length) {
        if (length == 0 || length > Long.BYTES) {
            return areAll(buffer, offset, length) ? read(buffer, offset, length) : NOT_DIGITS;
        }
        long word = Words.get(buffer, offset, length, Words.ZEROS);
        return Words.digits(word) == Words.HIGH_BITS ? valueOf(word, length) : NOT_DIGITS;
    }

    /** Reads up to 19 bytes that are known to be digits, as an unsigned number. */
    public static long read(DirectBuffer buffer, int offset, int length) {
        if (length == 0) {
            return 0;
        }
        int first = (length - 1) % Long.BYTES + 1;
        long value = valueOf(Words.get(buffer, offset, first, 0), first);
        if (length > Long.BYTES) {
            value = value * EIGHT_DIGITS + eightAt(buffer, offset + first);
        }
        return length > 2 * Long.BYTES ? value * EIGHT_DIGITS + eightAt(buffer, offset + first + Long.BYTES) : value;
    }

    /** Writes an unsigned number, zero-padded on the left. A number that does not fit is a bug, and throws. */
    public static void write(MutableDirectBuffer buffer, int offset, int length, long value) {
        long rest = value;
        int left = length;
        while (left > Long.BYTES) {
            long upper = (rest >>> 1) / (EIGHT_DIGITS / 2);
            left -= Long.BYTES;
            buffer.putLong(offset + left, ascii((int) (rest - upper * EIGHT_DIGITS)), ByteOrder.LITTLE_ENDIAN);
            rest = upper;
        }
        if (rest < 0 || rest >= POWERS_OF_TEN[left]) {
            throw new IllegalArgumentException("a number does not fit in " + length + " digits");
        }
        Words.put(buffer, offset, left, ascii((int) rest) >>> (Long.SIZE - Byte.SIZE * left));
    }

    static boolean areAll(DirectBuffer buffer, int offset, int length) {
        long passed = Words.HIGH_BITS;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            passed &= Words.digits(buffer.getLong(offset + at));
        }
        if (at < length) {
            passed &= Words.digits(Words.get(buffer, offset + at, length - at, Words.ZEROS));
        }
        return passed == Words.HIGH_BITS;
    }

    /** Each two digits of a word as a number, in its lower byte of the two. */
    static long pairs(long word) {
        return ((word & 0x0F0F0F0F0F0F0F0FL) * (10 * 0x100 + 1)) >>> 8 & 0x00FF00FF00FF00FFL;
    }

    private static long eightAt(DirectBuffer buffer, int offset) {
        return valueOf(buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN), Long.BYTES);
    }

    /** Of a word's first digits. It joins neighbours into pairs, pairs into fours, and fours into eight. */
    private static long valueOf(long word, int length) {
        long fours = (pairs(word << (Long.SIZE - Byte.SIZE * length)) * (100 * 0x10000 + 1)) >>> 16;
        return ((fours & 0x0000FFFF0000FFFFL) * (10_000 * 0x100000000L + 1)) >>> 32;
    }

    /** The reverse. Each multiplication and shift divides every part at once, by 100 and then by 10. */
    private static long ascii(int value) {
        long fours = (value / 10_000) | ((long) (value % 10_000) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long pairs = hundreds | ((fours - 100 * hundreds) << 16);
        long tens = ((pairs * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | ((pairs - 10 * tens) << 8) | Words.ZEROS;
    }
}
