package io.fareswitch.gateway.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.CardLoad;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.OfflineRules;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.Timing;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were computed with OpenSSL's block ciphers. */
class CardKeysTest {
    private static final String NUMBER = "3104830000000012345";
    private static final CardLoad LOAD =
            new CardLoad(NUMBER, 5000, 1000, 7, 2, 0x290000000001L, 20261221083000L, 0x5EED1234);

    @ParameterizedTest
    @CsvSource({"DES, B30D9812, 1A1409A9, A0DD7126, 182BDA0C", "SM4, 4CAE0659, 3BCE326B, A0DCBAE3, 52872F6E"})
    void loadAndPurchaseGiveTheKnownCryptograms(
            Cipher cipher, String mac1, String mac2, String tac, String purchaseTac) {
        CardKeys keys = keys(cipher, KeyName.CARD_LOAD_KEY, KeyName.CARD_TAC_KEY);
        int right = HexFormat.fromHexDigits(mac1);

        assertThat(keys.check(LOAD, right))
                .isEqualTo(
                        new LoadCheck(LoadCheck.Verdict.GOOD, HexFormat.fromHexDigits(mac2), Long.parseLong(tac, 16)));
        assertThat(keys.check(LOAD, right ^ 1))
                .isEqualTo(new LoadCheck(LoadCheck.Verdict.WRONG_MAC1, 0, LoadCheck.NO_TAC));
        assertThat(keys.purchaseTac(NUMBER, HexFormat.of().parseHex("000000C8062900000000010000000920261221083000")))
                .isEqualTo(Long.parseLong(purchaseTac, 16));
    }

    @Test
    void whatHasNoKeyIsNotChecked() {
        assertThat(keys(Cipher.DES, KeyName.CARD_TAC_KEY).check(LOAD, 0xB30D9812))
                .isEqualTo(LoadCheck.NONE);
        assertThat(keys(Cipher.DES, KeyName.CARD_LOAD_KEY).check(LOAD, 0xB30D9812))
                .isEqualTo(new LoadCheck(LoadCheck.Verdict.GOOD, 0x1A1409A9, LoadCheck.NO_TAC));
    }

    /** The hash is Python's hashlib.pbkdf2_hmac over the password's MD5. */
    @Test
    void passwordIsKnownByItsHash() {
        Password password =
                Password.parse("pbkdf2-sha256:4096:AAECAwQFBgcICQoLDA0ODw:zjpxNlAOUlNyniJTRCXL1K7v0j1yuxQoUAGWR9PWq20");

        assertThat(password.matches("example".getBytes(UTF_8))).isTrue();
        assertThat(password.matches("Example".getBytes(UTF_8))).isFalse();
        assertThat(password.matchesMd5(HexFormat.of().parseHex("1a79a4d60de6718e8e5b326e338ae533")))
                .isTrue();
    }

    private static CardKeys keys(Cipher cipher, KeyName... names) {
        ClearKey key = ClearKey.parse(cipher, "8A3E51C7F2046D9B1C75E8A03B62D94F");
        Settings settings = new Settings(
                "00010000",
                false,
                new Timing(Timing.MANUAL, 1, 1, 1, List.of(), 1),
                Limits.DEFAULT,
                List.of(new MemberSettings("11003010", "", List.of("310483"), true, false)),
                Map.of(),
                OfflineRules.DEFAULT);
        return new CardKeys(
                settings,
                new KeySource(Map.of(
                        "11003010",
                        new MemberKeys(Stream.of(names).collect(Collectors.toMap(name -> name, name -> key))))));
    }
}
