package io.fareswitch.gateway.crypto;

import java.util.HexFormat;
import org.bouncycastle.util.Pack;

/** SM4 (GB/T 32907), with the S-box and the linear step folded into one table, so a round is four look-ups. */
final class Sm4 {
    static final int BLOCK = 16;
    static final int ROUNDS = 32;

    private static final byte[] S_BOX = HexFormat.of()
            .parseHex("D690E9FECCE13DB716B614C228FB2C052B679A762ABE04C3AA44132649860699"
                    + "9C4250F491EF987A33540B43EDCFAC62E4B31CA9C908E89580DF94FA758F3FA6"
                    + "4707A7FCF37317BA83593C19E6854FA8686B81B27164DA8BF8EB0F4B70569D35"
                    + "1E240E5E6358D1A225227C3B01217887D40046579FD327524C3602E7A0C4C89E"
                    + "EABF8AD240C738B5A3F7F2CEF96115A1E0AE5DA49B341A55AD933230F58CB1E3"
                    + "1DF6E22E8266CA60C02923AB0D534E6FD5DB3745DEFD8E2F03FF6A726D6C5B51"
                    + "8D1BAF92BBDDBC7F11D95C411F105AD80AC13188A5CD7BBD2D74D012B8E5B4B0"
                    + "8969974A0C96777E65B9F109C56EC68418F07DEC3ADC4D2079EE5F3ED7CB3948");
    private static final int[] FK = {0xA3B1BAC6, 0x56AA3350, 0x677D9197, 0xB27022DC};

    /** 256 entries for each byte of a word, from the lowest. */
    private static final int[] TABLE = new int[4 * 256];

    static {
        for (int in = 0; in < TABLE.length; in++) {
            int word = (S_BOX[in & 0xFF] & 0xFF) << (Byte.SIZE * (in >>> Byte.SIZE));
            TABLE[in] = word
                    ^ Integer.rotateLeft(word, 2)
                    ^ Integer.rotateLeft(word, 10)
                    ^ Integer.rotateLeft(word, 18)
                    ^ Integer.rotateLeft(word, 24);
        }
    }

    private Sm4() {}

    /** The round keys for encryption. In the opposite order they decrypt. */
    static int[] schedule(byte[] key) {
        int[] roundKeys = new int[ROUNDS];
        int[] words = new int[FK.length];
        Pack.bigEndianToInt(key, 0, words);
        schedule(words, roundKeys);
        return roundKeys;
    }

    /** Likewise of a key's four words, which it uses up. */
    static void schedule(int[] last, int[] roundKeys) {
        for (int i = 0; i < last.length; i++) {
            last[i] ^= FK[i];
        }
        for (int round = 0; round < ROUNDS; round++) {
            int in = last[(round + 1) % 4] ^ last[(round + 2) % 4] ^ last[(round + 3) % 4];
            int word = 0;
            for (int i = 0; i < Integer.BYTES; i++) {
                int constant = 7 * (4 * round + i);
                word = word << Byte.SIZE | (S_BOX[(in >>> (24 - Byte.SIZE * i) ^ constant) & 0xFF] & 0xFF);
            }
            last[round % 4] ^= word ^ Integer.rotateLeft(word, 13) ^ Integer.rotateLeft(word, 23);
            roundKeys[round] = last[round % 4];
        }
    }

    /** Takes a block of four words through a schedule, in place. */
    static void crypt(int[] block, int[] keys) {
        int x0 = block[0];
        int x1 = block[1];
        int x2 = block[2];
        int x3 = block[3];
        for (int round = 0; round < ROUNDS; round += 4) {
            x0 ^= mangle(keys[round] ^ x1 ^ x2 ^ x3);
            x1 ^= mangle(keys[round + 1] ^ x2 ^ x3 ^ x0);
            x2 ^= mangle(keys[round + 2] ^ x3 ^ x0 ^ x1);
            x3 ^= mangle(keys[round + 3] ^ x0 ^ x1 ^ x2);
        }
        output(block, x0, x1, x2, x3);
    }

    /** The standard's transformation T. */
    static int mangle(int in) {
        return (TABLE[in & 0xFF] ^ TABLE[768 + (in >>> 24)])
                ^ (TABLE[256 + (in >>> 8 & 0xFF)] ^ TABLE[512 + (in >>> 16 & 0xFF)]);
    }

    /** The last four words, reversed. */
    static void output(int[] block, int x0, int x1, int x2, int x3) {
        block[0] = x3;
        block[1] = x2;
        block[2] = x1;
        block[3] = x0;
    }
}
