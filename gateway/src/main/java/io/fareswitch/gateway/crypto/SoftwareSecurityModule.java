package io.fareswitch.gateway.crypto;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** Keys held in this process, scheduled once. */
public final class SoftwareSecurityModule implements SecurityModule {
    private final Int2ObjectHashMap<MacKey> macKeys = new Int2ObjectHashMap<>();
    private final byte[] chain = new byte[16];

    /** X9.19 differs from X9.9 only in the cipher of the last block. */
    private record MacKey(BlockCipher each, BlockCipher last) {}

    public SoftwareSecurityModule(Map<Integer, MemberKeys> keysByMember) {
        keysByMember.forEach((member, keys) -> macKeys.put(member.intValue(), schedule(keys)));
    }

    @Override
    public void mac(MacBatch batch) {
        for (int place = 0; place < batch.size(); place++) {
            MacKey key = Objects.requireNonNull(macKeys.get(batch.member(place)));
            int block = key.each.getBlockSize();
            int end = batch.offset(place) + batch.length(place);
            Arrays.fill(chain, (byte) 0);
            for (int at = batch.offset(place); at < end; at += block) {
                for (int i = 0; i < block; i++) {
                    chain[i] ^= batch.texts()[at + i];
                }
                (at + block < end ? key.each : key.last).processBlock(chain, 0, chain, 0);
            }
            batch.mac(place, Pack.bigEndianToInt(chain, 0));
        }
    }

    private static MacKey schedule(MemberKeys keys) {
        if (keys.cipher == Cipher.SM4) {
            BlockCipher sm4 = keyed(new SM4Engine(), keys.macKey);
            return new MacKey(sm4, sm4);
        }
        BlockCipher single = keyed(new DESEngine(), Arrays.copyOf(keys.macKey, 8));
        return new MacKey(single, keys.macKey.length == 8 ? single : keyed(new DESedeEngine(), keys.macKey));
    }

    private static BlockCipher keyed(BlockCipher cipher, byte[] key) {
        cipher.init(true, new KeyParameter(key));
        return cipher;
    }
}
