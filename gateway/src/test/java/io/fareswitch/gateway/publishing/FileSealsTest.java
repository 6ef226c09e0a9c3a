package io.fareswitch.gateway.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.crypto.SoftwareSecurityModule;
import io.fareswitch.replay.layout.FileCipher;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;

class FileSealsTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String KEY = "8A3E51C7F2046D9B1C75E8A03B62D94F";
    private static final String MMK = "0123456789ABCDEFFEDCBA9876543210";
    private static final byte[] FOLD = fold("fareswitch".repeat(70));

    private final SecurityModule keys = new SoftwareSecurityModule(Map.of(
            0, keys(Cipher.DES, KEY.substring(0, 16)),
            1, keys(Cipher.SM4, KEY),
            2, new MemberKeys(Cipher.SM4, HEX.parseHex(KEY))));
    private final FileSeals seals = new FileSeals(settings(), keys);

    /** Computed with OpenSSL. */
    @Test
    void fileMacsAreTheKnownAnswers() {
        assertThat(HEX.formatHex(keys.fileMac(keys.configured(0, KeyName.MAK), FOLD)))
                .isEqualTo("381A7AD4B75D6A99");
        assertThat(HEX.formatHex(keys.fileMac(keys.configured(1, KeyName.MAK), FOLD)))
                .isEqualTo("5D2B053B853B8DF84C4530682BF89092");
    }

    @Test
    void memberOpensTheMakWithItsMasterKeyAndFindsTheMac() {
        assertThat(seals.cipherOf("11000000")).isEqualTo(FileCipher.DES);
        assertOpens(seals.seal("11000000", "file", FOLD), new DESedeEngine(), new DESEngine());
        assertThat(seals.cipherOf("11000001")).isEqualTo(FileCipher.SM4);
        assertOpens(seals.seal("11000001", "file", FOLD), new SM4Engine(), new SM4Engine());
    }

    @Test
    void eachFileHasANewMak() {
        assertThat(seals.seal("11000000", "file", FOLD)).isNotEqualTo(seals.seal("11000000", "file", FOLD));
    }

    @Test
    void memberWithoutAMasterKeyGetsNoSeal() {
        assertThat(seals.cipherOf("11000002")).isEqualTo(FileCipher.DES);
        assertThat(seals.seal("11000002", "file", FOLD)).isEmpty();
    }

    private static void assertOpens(String seal, BlockCipher master, BlockCipher working) {
        int block = working.getBlockSize();
        byte[] mak = new byte[block];
        master.init(false, new KeyParameter(HEX.parseHex(MMK)));
        master.processBlock(HEX.parseHex(seal), 0, mak, 0);
        Mac half = new CBCBlockCipherMac(working, block * Byte.SIZE / 2);
        half.init(new KeyParameter(mak));
        byte[] mac = new byte[block];
        for (int i = 0; i < 2; i++) {
            half.update(FOLD, 128 * i, 128);
            half.doFinal(mac, i * block / 2);
        }
        assertThat(seal).matches("[0-9A-F]{" + 2 * block + "}" + HEX.formatHex(mac));
    }

    private static MemberKeys keys(Cipher cipher, String mak) {
        return new MemberKeys(
                Map.of(KeyName.MMK, ClearKey.parse(cipher, MMK), KeyName.MAK, ClearKey.parse(cipher, mak)));
    }

    private static Settings settings() {
        List<MemberSettings> members = Stream.of("11000000", "11000001", "11000002")
                .map(id -> new MemberSettings(id, id, List.of(), true, false))
                .toList();
        Timing timing = new Timing(Timing.MANUAL, 1, 1, 1, List.of(), 1);
        return new Settings("00010000", false, timing, Limits.DEFAULT, members, Map.of(), OfflineRules.DEFAULT);
    }

    private static byte[] fold(String text) {
        byte[] fold = new byte[256];
        for (int i = 0; i < text.length(); i++) {
            fold[i % fold.length] ^= (byte) text.charAt(i);
        }
        return fold;
    }
}
