package io.fareswitch.gateway.crypto;

import java.util.Arrays;

/** What a card computes with the key that its issuer's master key gives it. It allocates nothing. */
final class CardCipher {
    private static final int PAD = 0x80;

    private final long[][] desKey = {new long[Des.ROUNDS]};
    private final int[] sm4Key = new int[Sm4.ROUNDS];
    private final int[] block = new int[4];

    /** The serial is the last eight bytes of the card's number. A DES card XORs the halves of its key. */
    int tac(ScheduledKey master, long serial, byte[] input) {
        if (master.algorithm == Algorithm.SM4) {
            diversify(master, serial);
            return sm4Mac(input);
        }
        Des.schedule(Des.crypt(serial, master.desEncrypting) ^ Des.crypt(~serial, master.desEncrypting), desKey[0]);
        long chain = 0;
        for (int at = 0; at <= input.length; at += Des.BLOCK) {
            chain = Des.crypt(chain ^ padded(input, at, Des.BLOCK), desKey);
        }
        return (int) (chain >>> Integer.SIZE);
    }

    private void diversify(ScheduledKey master, long serial) {
        block[0] = (int) (serial >>> Integer.SIZE);
        block[1] = (int) serial;
        block[2] = ~block[0];
        block[3] = ~block[1];
        Sm4.crypt(block, master.sm4Encrypting);
        Sm4.schedule(block, sm4Key);
    }

    private int sm4Mac(byte[] input) {
        Arrays.fill(block, 0);
        for (int at = 0; at <= input.length; at += Sm4.BLOCK) {
            for (int word = 0; word < block.length; word++) {
                block[word] ^= (int) padded(input, at + word * Integer.BYTES, Integer.BYTES);
            }
            Sm4.crypt(block, sm4Key);
        }
        return block[0];
    }

    /** Bytes of the input as one number, as if 80 and then zeros followed it. */
    private static long padded(byte[] input, int from, int count) {
        long value = 0;
        for (int at = from; at < from + count; at++) {
            value = (value << Byte.SIZE) | (at < input.length ? input[at] & 0xFF : at == input.length ? PAD : 0);
        }
        return value;
    }
}
