package io.fareswitch.engine.wire;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Up to eight bytes at a time in a {@code long}, the first in the lowest. A buffer checks its bounds at every access,
 * so one word costs about what one byte does. A test of bytes gives the high bit of each that passes.
 */
final class Words {
    static final long EACH_BYTE = 0x0101010101010101L;
    static final long HIGH_BITS = EACH_BYTE << 7;
    static final long ZEROS = EACH_BYTE * '0';
    static final long SPACES = EACH_BYTE * ' ';

    private Words() {}

    /** The first eight of so many bytes, at least one. If they are fewer, the padding's bytes follow them. */
    static long get(DirectBuffer buffer, int offset, int length, long padding) {
        long word = offset <= buffer.capacity() - Long.BYTES
                ? buffer.getLong(offset, ByteOrder.LITTLE_ENDIAN)
                : getAtEnd(buffer, offset, length);
        long wanted = -1L >>> (Long.SIZE - Byte.SIZE * Math.min(length, Long.BYTES));
        return (word & wanted) | (padding & ~wanted);
    }

    private static long getAtEnd(DirectBuffer buffer, int offset, int length) {
        long word = 0;
        for (int i = length - 1; i >= 0; i--) {
            word = word << Byte.SIZE | (buffer.getByte(offset + i) & 0xFF);
        }
        return word;
    }

    /** Writes from none to eight of a word's bytes, as two pieces that may overlap. */
    static void put(MutableDirectBuffer buffer, int offset, int length, long word) {
        if (length >= Integer.BYTES) {
            int last = length - Integer.BYTES;
            buffer.putInt(offset, (int) word, ByteOrder.LITTLE_ENDIAN);
            buffer.putInt(offset + last, (int) (word >>> (Byte.SIZE * last)), ByteOrder.LITTLE_ENDIAN);
        } else if (length >= Short.BYTES) {
            int last = length - Short.BYTES;
            buffer.putShort(offset, (short) word, ByteOrder.LITTLE_ENDIAN);
            buffer.putShort(offset + last, (short) (word >>> (Byte.SIZE * last)), ByteOrder.LITTLE_ENDIAN);
        } else if (length == 1) {
            buffer.putByte(offset, (byte) word);
        }
    }

    /** The bytes from one ASCII character to another. Adding carries a byte that reaches a bound into its high bit. */
    static long between(long word, char first, char last) {
        long low = word & ~HIGH_BITS;
        return (low + EACH_BYTE * (0x80 - first)) & ~(low + EACH_BYTE * (0x7F - last)) & ~word & HIGH_BITS;
    }

    static long digits(long word) {
        return between(word, '0', '9');
    }

    static long spaces(long word) {
        return between(word, ' ', ' ');
    }
}
