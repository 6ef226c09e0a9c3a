package io.fareswitch.gateway.crypto;

import org.agrona.DirectBuffer;

/** An encrypted PIN block and the card number that it is bound to. One object is filled again and again. */
public final class PinBlock {
    private static final int CARD_DIGITS = 12;

    private long first;
    private long second;
    private long card;

    /** Sets its bytes, big-endian. A DES block is only the first eight. */
    public PinBlock set(long first, long second) {
        this.first = first;
        this.second = second;
        return this;
    }

    /** Takes the twelve digits before the check digit of an ASCII card number, or as many as there are. */
    public PinBlock card(DirectBuffer buffer, int offset, int length) {
        card = 0;
        for (int i = Math.max(0, length - 1 - CARD_DIGITS); i < length - 1; i++) {
            card = card << 4 | (buffer.getByte(offset + i) & 0xF);
        }
        return this;
    }

    public long first() {
        return first;
    }

    public long second() {
        return second;
    }

    long cardDigits() {
        return card;
    }
}
