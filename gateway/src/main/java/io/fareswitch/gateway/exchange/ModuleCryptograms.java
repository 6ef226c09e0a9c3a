package io.fareswitch.gateway.exchange;

import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.replay.examination.Cryptograms;
import io.fareswitch.replay.layout.FileCipher;
import io.fareswitch.replay.layout.Trailer;
import java.security.MessageDigest;
import java.util.HexFormat;

/** The examiner's checks, on a security module that is its alone. */
public final class ModuleCryptograms implements Cryptograms {
    private final SecurityModule keys;

    public ModuleCryptograms(SecurityModule keys) {
        this.keys = keys;
    }

    @Override
    public Mac check(int member, Trailer trailer) {
        int master = keys.configured(member, KeyName.MMK);
        if (master == SecurityModule.NO_KEY) {
            return Mac.NO_KEY;
        }
        if ((keys.algorithm(master) == Algorithm.SM4) != (trailer.cipher() == FileCipher.SM4)) {
            return Mac.OTHER_CIPHER;
        }
        if (trailer.key().isEmpty()) {
            return Mac.BAD;
        }
        int key = keys.unwrap(master, HexFormat.of().parseHex(trailer.key()));
        try {
            return MessageDigest.isEqual(
                            keys.fileMac(key, trailer.fold()), HexFormat.of().parseHex(trailer.mac()))
                    ? Mac.GOOD
                    : Mac.BAD;
        } finally {
            keys.forget(key);
        }
    }

    @Override
    public boolean checksTacsOf(int issuer) {
        return keys.configured(issuer, KeyName.CARD_TAC_KEY) != SecurityModule.NO_KEY;
    }

    @Override
    public int tac(int issuer, long cardDigits, byte[] input) {
        long serial = 0;
        long rest = cardDigits;
        for (int shift = 0; shift < Long.SIZE; shift += 4, rest /= 10) {
            serial |= (rest % 10) << shift;
        }
        return keys.tac(keys.configured(issuer, KeyName.CARD_TAC_KEY), serial, input);
    }
}
