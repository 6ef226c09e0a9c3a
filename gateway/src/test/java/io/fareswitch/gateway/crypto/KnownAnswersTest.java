package io.fareswitch.gateway.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.wire.Header;
import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every expected value was computed with OpenSSL's ciphers. */
class KnownAnswersTest {
    private static final String KEY = "8A3E51C7F2046D9B1C75E8A03B62D94F";
    private static final String MASTER = "0123456789ABCDEFFEDCBA9876543210";
    private static final String CARD = "3104830000000012345";
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** A reversal with a lower-case terminal id, a Chinese merchant name and field 90. */
    private static final String REVERSAL =
            "30343230F220408188E08010000000400000000031393331303438333030303030303030313233343530303030303030"
                    + "303030303030303032303031323231303833303035303030313234343131313030303831313030323930303038313130"
                    + "3032393030303030303030303030313233676174652D303120323930303030303431313130303031B5D8CCFAD2BBBAC5"
                    + "CFDF20202020202020202020202020202020202020202020202020202020202031353630303434333534303230303030"
                    + "303132333132323130383330303030303031313030323930303030303131303032393030";

    @Test
    void theMacTextIsTheChosenFieldsNormalised() {
        UnsafeBuffer text = new UnsafeBuffer(new byte[MacText.MAX_LENGTH]);

        int length = MacText.write(reversal(), text, 0);

        assertThat(text.getStringWithoutLengthAscii(0, length))
                .isEqualTo("0420 193104830000000012345 000000 000000000200 1221083005 000124 4111 00 0811002900"
                        + " 0811002900 GATE01 290000041110001 02000001231221083000");
    }

    @ParameterizedTest
    @CsvSource({"SINGLE_DES, A403344C", "DOUBLE_DES, 4622B313", "SM4, B3F465A1"})
    void field128(Algorithm algorithm, String expected) {
        MacBatch batch = new MacBatch();
        int place = batch.add(0, reversal());

        module(KeyName.MAK, key(algorithm, KEY)).mac(batch);

        ByteBuffer field = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(batch.field128(place));
        assertThat(new String(field.array(), US_ASCII)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE_DES, DA24E62C", "DOUBLE_DES, 6198C87F", "SM4, 0216BD01"})
    void checkValues(Algorithm algorithm, String expected) {
        assertThat(HEX.toHexDigits(key(algorithm, KEY).checkValue())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "DOUBLE_DES, 962DBBF28F1DDA8F, DA24E62C",
        "DOUBLE_DES, 962DBBF28F1DDA8F7D55C00107DFCAAB, 6198C87F",
        "SM4, FBC1ABEFFF217F065192606D5863F960, 0216BD01"
    })
    void aResetKeyIsEcbUnderTheMasterKey(Algorithm master, String wrapped, String checkValue) {
        SecurityModule module = module(KeyName.MMK, key(master, MASTER));

        int key = module.unwrap(module.configured(0, KeyName.MMK), HEX.parseHex(wrapped));

        assertThat(HEX.toHexDigits(module.checkValue(key))).isEqualTo(checkValue);
    }

    @Test
    void aPinGoesFromAnyCipherToAnyOther() {
        Map<Algorithm, String> pin246810 = Map.of(
                Algorithm.SINGLE_DES, "E3DC0CE08DC508700000000000000000",
                Algorithm.DOUBLE_DES, "305032E4DF9E92220000000000000000",
                Algorithm.SM4, "88D73FC43BA80412673B25E31C86C83E");
        pin246810.forEach((from, given) -> pin246810.forEach((to, expected) -> {
            SecurityModule module = new SoftwareSecurityModule(Map.of(
                    0, new MemberKeys(Map.of(KeyName.PIK, key(from, KEY))),
                    1, new MemberKeys(Map.of(KeyName.PIK, key(to, KEY)))));
            PinBlock block = block(HEX.parseHex(given), CARD);

            assertThat(module.translatePin(module.configured(0, KeyName.PIK), module.configured(1, KeyName.PIK), block))
                    .isTrue();

            assertThat(HEX.toHexDigits(block.first()) + HEX.toHexDigits(block.second()))
                    .isEqualTo(expected);
        }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"041234FFFFFFFFFF", "0C123456789012FF"})
    void format0HasFourToTwelveDigits(String field) {
        assertThat(holdsPin(Algorithm.DOUBLE_DES, field)).isTrue();
        assertThat(holdsPin(Algorithm.SM4, field + "FFFFFFFFFFFFFFFF")).isTrue();
        assertThat(holdsPin(Algorithm.SM4, field + "FFFFFFFFFFFFFFFE")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03123FFFFFFFFFFF", "0D1234567890123F", "141234FFFFFFFFFF",
                "04123AFFFFFFFFFF", "0412345FFFFFFFFF", "041234FFFFFFFFF0"
            })
    void nothingElseIsAPin(String field) {
        assertThat(holdsPin(Algorithm.DOUBLE_DES, field)).isFalse();
        assertThat(holdsPin(Algorithm.SM4, field + "FFFFFFFFFFFFFFFF")).isFalse();
    }

    /** The card is all zeros but for its check digit, so the clear block is the PIN field. */
    @ParameterizedTest
    @CsvSource({
        "DOUBLE_DES, 9EF109098FA9A7555E43C03A250C7901, 182BDA0C",
        "SM4, 1D6BAB1EC18C3680422EA4D92443E9CF, 52872F6E"
    })
    void cardKeyAndPurchaseTac(Algorithm algorithm, String cardKey, String tac) {
        long serial = 0x4830_0000_0001_2345L;
        SecurityModule module = module(KeyName.CARD_TAC_KEY, key(algorithm, KEY));
        byte[] input = HEX.parseHex("000000C8062900000000010000000920261221083000");

        assertThat(key(algorithm, KEY).diversified(serial).hex()).isEqualTo(cardKey);
        assertThat(HEX.toHexDigits(module.tac(module.configured(0, KeyName.CARD_TAC_KEY), serial, input)))
                .isEqualTo(tac);
    }

    private static boolean holdsPin(Algorithm algorithm, String field) {
        ClearKey key = key(algorithm, KEY);
        SecurityModule module = module(KeyName.PIK, key);
        byte[] encrypted = key.wrap(ClearKey.parse(algorithm.cipher(), field));
        return module.holdsPin(module.configured(0, KeyName.PIK), block(encrypted, "00007"));
    }

    private static PinBlock block(byte[] bytes, String card) {
        ByteBuffer buffer = ByteBuffer.allocate(16).put(bytes);
        return new PinBlock()
                .set(buffer.getLong(0), buffer.getLong(8))
                .card(new UnsafeBuffer(card.getBytes(US_ASCII)), 0, card.length());
    }

    private static ClearKey key(Algorithm algorithm, String hex) {
        return ClearKey.parse(algorithm.cipher(), hex.substring(0, 2 * algorithm.keyBytes()));
    }

    private static SecurityModule module(KeyName name, ClearKey key) {
        return new SoftwareSecurityModule(Map.of(0, new MemberKeys(Map.of(name, key))));
    }

    private static Message reversal() {
        byte[] frame = HEX.parseHex("00".repeat(Header.LENGTH) + REVERSAL);
        return new Message().wrap(new UnsafeBuffer(frame), 0, frame.length);
    }
}
