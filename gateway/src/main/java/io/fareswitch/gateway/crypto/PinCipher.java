package io.fareswitch.gateway.crypto;

import java.util.Arrays;

/**
 * ISO 9564 format 0, and its 16-byte form for SM4. A clear PIN travels as a long, which is its 8-byte PIN field: a
 * zero, the length, the digits, then F to the end. It is never left on the heap.
 */
final class PinCipher {
    /** No PIN field looks like this. */
    static final long NO_PIN = -1;

    private static final long FILL = -1;
    private static final int SHORTEST = 4;
    private static final int LONGEST = 12;

    private final int[] words = new int[4];

    long decrypt(ScheduledKey key, PinBlock block) {
        if (key.algorithm != Algorithm.SM4) {
            return checked(Des.crypt(block.first(), key.desDecrypting) ^ block.cardDigits());
        }
        sm4(block.first(), block.second(), key.sm4Decrypting);
        long field = half(0);
        boolean filled = (half(2) ^ block.cardDigits()) == FILL;
        Arrays.fill(words, 0);
        return filled ? checked(field) : NO_PIN;
    }

    void encrypt(ScheduledKey key, long field, PinBlock block) {
        if (key.algorithm == Algorithm.SM4) {
            sm4(field, FILL ^ block.cardDigits(), key.sm4Encrypting);
            block.set(half(0), half(2));
        } else {
            block.set(Des.crypt(field ^ block.cardDigits(), key.desEncrypting), 0);
        }
    }

    private void sm4(long first, long second, int[] keys) {
        words[0] = (int) (first >>> Integer.SIZE);
        words[1] = (int) first;
        words[2] = (int) (second >>> Integer.SIZE);
        words[3] = (int) second;
        Sm4.crypt(words, keys);
    }

    private long half(int word) {
        return (long) words[word] << Integer.SIZE | Integer.toUnsignedLong(words[word + 1]);
    }

    static long checked(long field) {
        int length = (int) (field >>> 56);
        boolean valid = length >= SHORTEST && length <= LONGEST;
        for (int i = 0; i < 14; i++) {
            long nibble = field >>> (52 - 4 * i) & 0xF;
            valid &= i < length ? nibble <= 9 : nibble == 0xF;
        }
        return valid ? field : NO_PIN;
    }
}
