package io.fareswitch.bench.traffic;

import java.nio.ByteOrder;
import org.agrona.MutableDirectBuffer;

/** Numbers as eight characters in a {@code long}, the first in the lowest byte, without a loop. */
public final class Ascii {
    private static final long ZEROS = 0x3030303030303030L;

    private Ascii() {}

    /** Splits into fours, fours into pairs, and pairs into digits. */
    static long decimal(int value) {
        long fours = (value / 10_000) | ((long) (value % 10_000) << 32);
        long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
        long pairs = hundreds | ((fours - 100 * hundreds) << 16);
        long tens = ((pairs * 103) >>> 10) & 0x000F000F000F000FL;
        return tens | ((pairs - 10 * tens) << 8) | ZEROS;
    }

    /** Upper-case hex, as field 128 holds a MAC. */
    public static long hex(int value) {
        long nibbles = Integer.toUnsignedLong(value);
        nibbles = (nibbles | nibbles << 16) & 0x0000FFFF0000FFFFL;
        nibbles = (nibbles | nibbles << 8) & 0x00FF00FF00FF00FFL;
        nibbles = (nibbles | nibbles << 4) & 0x0F0F0F0F0F0F0F0FL;
        long letters = ((nibbles + 0x0606060606060606L) >>> 4) & 0x0101010101010101L;
        return Long.reverseBytes(nibbles + ZEROS + letters * ('A' - '9' - 1));
    }

    static void put(MutableDirectBuffer buffer, int offset, long characters) {
        buffer.putLong(offset, characters, ByteOrder.LITTLE_ENDIAN);
    }

    static void putLastFour(MutableDirectBuffer buffer, int offset, long characters) {
        buffer.putInt(offset, (int) (characters >>> 32), ByteOrder.LITTLE_ENDIAN);
    }

    static void putLastSix(MutableDirectBuffer buffer, int offset, long characters) {
        buffer.putShort(offset, (short) (characters >>> 16), ByteOrder.LITTLE_ENDIAN);
        putLastFour(buffer, offset + 2, characters);
    }
}
