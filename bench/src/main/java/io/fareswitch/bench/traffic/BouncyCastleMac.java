package io.fareswitch.bench.traffic;

import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** One member's MAC on Bouncy Castle's ciphers, with the key scheduled once and no garbage. For one thread. */
public final class BouncyCastleMac {
    private static final int SINGLE_DES = 8;

    private final BlockCipher each;
    private final BlockCipher last;
    private final byte[] chain;

    public BouncyCastleMac(Member member) {
        byte[] key = HexFormat.of().parseHex(member.macKey());
        if (member.cipher().equals("sm4")) {
            each = keyed(new SM4Engine(), key);
            last = each;
        } else {
            each = keyed(new DESEngine(), Arrays.copyOf(key, SINGLE_DES));
            last = key.length == SINGLE_DES ? each : keyed(new DESedeEngine(), key);
        }
        chain = new byte[each.getBlockSize()];
    }

    /** One for each member, by number. */
    public static BouncyCastleMac[] ofAll() {
        return Member.ALL.stream().map(BouncyCastleMac::new).toArray(BouncyCastleMac[]::new);
    }

    /** The first four bytes of the last block, big-endian. */
    public int of(byte[] text, int length) {
        Arrays.fill(chain, (byte) 0);
        for (int at = 0; at < length; at += chain.length) {
            int size = Math.min(chain.length, length - at);
            for (int i = 0; i < size; i++) {
                chain[i] ^= text[at + i];
            }
            (at + chain.length < length ? each : last).processBlock(chain, 0, chain, 0);
        }
        return Pack.bigEndianToInt(chain, 0);
    }

    private static BlockCipher keyed(BlockCipher cipher, byte[] key) {
        cipher.init(true, new KeyParameter(key));
        return cipher;
    }
}
