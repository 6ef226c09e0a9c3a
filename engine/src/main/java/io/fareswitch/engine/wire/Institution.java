package io.fareswitch.engine.wire;

import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** An institution's code of up to 11 digits, packed in a {@code long} with its length so that leading zeros last. */
public final class Institution {
    public static final int MAX_DIGITS = 11;
    /** No code: absent, or not digits. */
    public static final long NONE = 0;

    private static final int LENGTH_BITS = 4;

    private Institution() {}

    public static long of(String code) {
        return of(new UnsafeBuffer(code.getBytes(StandardCharsets.US_ASCII)), 0, code.length());
    }

    public static long of(DirectBuffer buffer, int offset, int length) {
        long number = length > MAX_DIGITS ? Digits.NOT_DIGITS : Digits.parse(buffer, offset, length);
        return number == Digits.NOT_DIGITS ? NONE : number << LENGTH_BITS | length;
    }

    /** Reads a code that is padded with spaces to 11 bytes, as in the header. */
    public static long ofPadded(DirectBuffer buffer, int offset) {
        long tail = Words.get(buffer, offset + MAX_DIGITS - Long.BYTES, Long.BYTES, 0);
        int length = MAX_DIGITS - Long.numberOfLeadingZeros(tail ^ Words.SPACES) / Byte.SIZE;
        while (tail == Words.SPACES && length > 0 && buffer.getByte(offset + length - 1) == ' ') {
            length--;
        }
        return of(buffer, offset, length);
    }

    /** The code without its leading zeros, which is all that field 90 can tell of it. */
    public static long number(long code) {
        return code >>> LENGTH_BITS;
    }

    public static int length(long code) {
        return (int) (code & ((1 << LENGTH_BITS) - 1));
    }

    public static void writePadded(MutableDirectBuffer buffer, int offset, long code) {
        buffer.putLong(offset, Words.SPACES);
        buffer.putLong(offset + MAX_DIGITS - Long.BYTES, Words.SPACES);
        Digits.write(buffer, offset, length(code), number(code));
    }
}
