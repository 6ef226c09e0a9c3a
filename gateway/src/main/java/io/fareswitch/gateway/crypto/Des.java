package io.fareswitch.gateway.crypto;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * DES (FIPS 46-3) in pieces that a CBC chain can put together without leaving the permuted domain. A half block is kept
 * already expanded, as a long with one S-box's six input bits in each byte, so a round is one XOR and eight look-ups.
 */
final class Des {
    static final int BLOCK = 8;
    static final int ROUNDS = 16;

    /** Each box's four rows of sixteen. */
    private static final String[] S_BOXES = {
        "E4D12FB83A6C59070F74E2D1A6CB953841E8D62BFC973A50FC8249175B3EA06D",
        "F18E6B34972DC05A3D47F28EC01A69B50E7BA4D158C6932FD8A13F42B67C05E9",
        "A09E63F51DC7B428D709346A285ECBF1D6498F30B12C5AE71AD069874FE3B52C",
        "7DE3069A1285BC4FD8B56F03472C1AE9A690CB7DF13E52843F06A1D8945BC72E",
        "2C417AB6853FD0E9EB2C47D150FA3986421BAD78F9C5630EB8C71E2D6F09A453",
        "C1AF92680D34E75BAF427C9561DE0B389EF528C3704A1DB6432C95FABE17608D",
        "4B2EF08D3C975A61D0B7491AE35C2F8614BDC37EAF6805926BD814A7950FE23C",
        "D2846FB1A93E50C71FD8A374C56B0E927B419CE206ADF35821E74A8DFC90356B"
    };

    private static final int[] P = {
        16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22, 11,
        4, 25
    };
    private static final int[] PC1 = {
        57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60, 52, 44, 36, 63,
        55, 47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29, 21, 13, 5, 28, 20, 12, 4
    };
    private static final int[] PC2 = {
        14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2, 41, 52, 31, 37, 47, 55,
        30, 40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32
    };
    private static final int[] SHIFTS = {1, 1, 2, 2, 2, 2, 2, 2, 1, 2, 2, 2, 2, 2, 2, 1};

    /** The S-box that each byte of an expanded half feeds, from the lowest byte. */
    private static final int[] BOX_OF_BYTE = {7, 5, 3, 1, 0, 6, 4, 2};

    /** S-box, P and expansion in one: 64 entries a byte, then enough slack that no byte needs a bounds check. */
    private static final long[] TABLE = new long[7 * 64 + 256];

    /** The same for two bytes at once. The two bits that the lower byte leaves unused say which pair it is. */
    private static final long[] PAIRS = new long[0x4000];

    static {
        for (int place = 0; place < BOX_OF_BYTE.length; place++) {
            int box = BOX_OF_BYTE[place];
            for (int in = 0; in < 64; in++) {
                int row = (in >>> 4 & 2) | (in & 1);
                long out = Character.digit(S_BOXES[box].charAt(row * 16 + (in >>> 1 & 0xF)), 16);
                TABLE[place * 64 + in] = expand((int) select(out << (28 - 4 * box), Integer.SIZE, P));
            }
        }
        for (int index = 0; index < PAIRS.length; index++) {
            int place = 2 * (index >>> 6 & 3);
            PAIRS[index] = TABLE[place * 64 + (index & 0x3F)] ^ TABLE[(place + 1) * 64 + (index >>> 8)];
        }
    }

    /** For each four bits of a key, from the lowest, and each value that they can have. */
    private static final long[][] NIBBLE_SCHEDULES = IntStream.range(0, 256)
            .mapToObj(index -> schedule((index & 0xFL) << (4 * (index >>> 4))))
            .toArray(long[][]::new);

    private Des() {}

    /**
     * As {@link #schedule(long)}, some ten times faster, for a key that is used once. A schedule is linear in its key.
     */
    static void schedule(long key, long[] roundKeys) {
        Arrays.fill(roundKeys, 0);
        for (int place = 0; place < Long.SIZE; place += 4) {
            long[] part = NIBBLE_SCHEDULES[4 * place + (int) ((key >>> place) & 0xF)];
            for (int round = 0; round < ROUNDS; round++) {
                roundKeys[round] ^= part[round];
            }
        }
    }

    /** The round keys for encryption. In the opposite order they decrypt. */
    static long[] schedule(long key) {
        long[] roundKeys = new long[ROUNDS];
        long halves = select(key, Long.SIZE, PC1);
        for (int round = 0; round < ROUNDS; round++) {
            halves = rotate28(halves >>> 28, SHIFTS[round]) << 28 | rotate28(halves & 0xFFFFFFF, SHIFTS[round]);
            long bits = select(halves, 56, PC2);
            for (int place = 0; place < BOX_OF_BYTE.length; place++) {
                roundKeys[round] |= (bits >>> (42 - 6 * BOX_OF_BYTE[place]) & 0x3F) << (Byte.SIZE * place);
            }
        }
        return roundKeys;
    }

    /** Takes one block through one schedule after another. */
    static long crypt(long block, long[][] passes) {
        long permuted = permute(block);
        long left = expand((int) (permuted >>> Integer.SIZE));
        long right = expand((int) permuted);
        for (long[] keys : passes) {
            for (int round = 0; round < ROUNDS; round += 2) {
                left ^= mangle(right ^ keys[round]);
                right ^= mangle(left ^ keys[round + 1]);
            }
            long swapped = left;
            left = right;
            right = swapped;
        }
        return output(left, right);
    }

    /** The round function, of an expanded half that has been XORed with its round key. */
    static long mangle(long in) {
        int low = (int) in;
        int high = (int) (in >>> Integer.SIZE);
        return ((TABLE[low & 0xFF] ^ TABLE[64 + (low >>> 8 & 0xFF)])
                        ^ (TABLE[128 + (low >>> 16 & 0xFF)] ^ TABLE[192 + (low >>> 24)]))
                ^ ((TABLE[256 + (high & 0xFF)] ^ TABLE[320 + (high >>> 8 & 0xFF)])
                        ^ (TABLE[384 + (high >>> 16 & 0xFF)] ^ TABLE[448 + (high >>> 24)]));
    }

    /** As {@link #mangle}, in half the look-ups. They wait for the second cache, so it pays only for several chains. */
    static long mangleByPairs(long in) {
        return (PAIRS[(int) in & 0x3F3F] ^ PAIRS[64 + ((int) (in >>> 16) & 0x3F3F)])
                ^ (PAIRS[128 + ((int) (in >>> 32) & 0x3F3F)] ^ PAIRS[192 + ((int) (in >>> 48) & 0x3F3F)]);
    }

    /** The initial permutation. */
    static long permute(long block) {
        long bits = swap(block, 36, 0x0F0F0F0FL);
        bits = swap(bits, 48, 0x0000FFFFL);
        bits = swap(bits, 30, 0xCCCCCCCCL);
        bits = swap(bits, 24, 0xFF00FF00L);
        return swap(bits, 33, 0x55555555L);
    }

    static long expand(int half) {
        return join(Integer.rotateLeft(half, 5), Integer.rotateLeft(half, 1)) & 0x3F3F3F3F3F3F3F3FL;
    }

    /** The block of two expanded halves, after the final permutation. */
    static long output(long left, long right) {
        long bits = swap(join(contract(left), contract(right)), 33, 0x55555555L);
        bits = swap(bits, 24, 0xFF00FF00L);
        bits = swap(bits, 30, 0xCCCCCCCCL);
        bits = swap(bits, 48, 0x0000FFFFL);
        return swap(bits, 36, 0x0F0F0F0FL);
    }

    private static int contract(long expanded) {
        return Integer.rotateRight((int) (expanded >>> Integer.SIZE), 5) | Integer.rotateRight((int) expanded, 1);
    }

    private static long join(int high, int low) {
        return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
    }

    /** Exchanges the bits of a mask with those a distance above them. */
    private static long swap(long bits, int distance, long mask) {
        long differing = (bits >>> distance ^ bits) & mask;
        return bits ^ differing ^ differing << distance;
    }

    /** Picks bits by a table of the standard, which counts from 1 at the left. */
    private static long select(long bits, int width, int[] table) {
        long out = 0;
        for (int position : table) {
            out = out << 1 | (bits >>> (width - position) & 1);
        }
        return out;
    }

    private static long rotate28(long half, int distance) {
        return (half << distance | half >>> (28 - distance)) & 0xFFFFFFF;
    }
}
