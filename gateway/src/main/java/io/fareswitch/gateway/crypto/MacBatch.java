package io.fareswitch.gateway.crypto;

import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import org.agrona.concurrent.UnsafeBuffer;

/** Several MAC texts and their results. They are independent chains, which a module may compute side by side. */
public final class MacBatch {
    public static final int CAPACITY = 32;

    private static final int WIDEST_BLOCK = 16;
    private static final int STRIDE = MacText.MAX_LENGTH + WIDEST_BLOCK;

    private final byte[] texts = new byte[CAPACITY * STRIDE];
    private final UnsafeBuffer view = new UnsafeBuffer(texts);
    private final int[] keys = new int[CAPACITY];
    private final int[] lengths = new int[CAPACITY];
    private final int[] macs = new int[CAPACITY];
    private final boolean[] computed = new boolean[CAPACITY];
    private int size;

    /** Adds a message's text under a handle of the {@link SecurityModule}, and returns its place. */
    public int add(int key, Message message) {
        return add(key, MacText.write(message, view, offset(size)));
    }

    /** Adds the text that has been written at the next place. It may not be empty. */
    int add(int key, int length) {
        view.putLong(offset(size) + length, 0);
        view.putLong(offset(size) + length + Long.BYTES, 0);
        keys[size] = key;
        computed[size] = false;
        lengths[size] = length;
        return size++;
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    public void clear() {
        size = 0;
    }

    /** False if the module could not make this MAC. */
    public boolean isComputed(int place) {
        return computed[place];
    }

    /** Field 128 for a computed text: eight upper-case hex characters, the first in the lowest byte. */
    public long field128(int place) {
        // Each nibble is spread to a byte. Adding six carries those that are letters.
        long nibbles = Integer.toUnsignedLong(macs[place]);
        nibbles = (nibbles | (nibbles << 16)) & 0x0000FFFF0000FFFFL;
        nibbles = (nibbles | (nibbles << 8)) & 0x00FF00FF00FF00FFL;
        nibbles = (nibbles | (nibbles << 4)) & 0x0F0F0F0F0F0F0F0FL;
        long letters = ((nibbles + 0x0606060606060606L) >>> 4) & 0x0101010101010101L;
        return Long.reverseBytes(nibbles + 0x3030303030303030L + letters * ('A' - '9' - 1));
    }

    /** Field 128 of a key reset: four binary bytes of the MAC, then the key's check value; the first in the lowest. */
    public long keyResetField128(int place, int checkValue) {
        return Long.reverseBytes((long) macs[place] << Integer.SIZE | Integer.toUnsignedLong(checkValue));
    }

    /** The first four bytes of a computed text's last block, big-endian. */
    public int mac(int place) {
        return macs[place];
    }

    /** Each text is followed by a block of zeros, which is its padding. */
    byte[] texts() {
        return texts;
    }

    int offset(int place) {
        return place * STRIDE;
    }

    int length(int place) {
        return lengths[place];
    }

    int key(int place) {
        return keys[place];
    }

    void mac(int place, int mac) {
        macs[place] = mac;
        computed[place] = true;
    }
}
