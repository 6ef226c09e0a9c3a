package io.fareswitch.engine.wire;

import org.agrona.DirectBuffer;

/** A card as one number, the same in every format: its issuer's number, and its last 16 digits. */
public final class Card {
    public static final int DIGITS = 16;

    /** No card. */
    public static final long NONE = 0;

    private static final int DIGIT_BITS = 54;

    private Card() {}

    public static long of(int issuer, long lastDigits) {
        return ((long) (issuer + 1) << DIGIT_BITS) | lastDigits;
    }

    /** {@link #NONE} unless the field ends in digits. */
    public static long of(int issuer, Message message, Field field) {
        long digits = lastDigits(message.buffer(), message.offset(field), message.length(field));
        return digits == Digits.NOT_DIGITS ? NONE : of(issuer, digits);
    }

    /** Of a card number, or {@link Digits#NOT_DIGITS}. */
    public static long lastDigits(DirectBuffer buffer, int offset, int length) {
        int kept = Math.min(length, DIGITS);
        return Digits.parse(buffer, offset + length - kept, kept);
    }

    /** Of a number that is all digits. */
    public static long lastDigits(String number) {
        return Long.parseLong(number.substring(Math.max(0, number.length() - DIGITS)));
    }

    public static int issuer(long card) {
        return (int) (card >>> DIGIT_BITS) - 1;
    }

    public static long digits(long card) {
        return card & ((1L << DIGIT_BITS) - 1);
    }
}
