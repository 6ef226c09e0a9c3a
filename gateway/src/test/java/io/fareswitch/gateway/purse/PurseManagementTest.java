package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.purse.wire.HeaderRequest;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.TerminalKeys;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.terminal.Rig;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurseManagementTest extends Counter {
    private static final HexFormat HEX = HexFormat.of();

    private static byte[] des(int mode, byte[] key, byte[] data) throws GeneralSecurityException {
        byte[] triple = new byte[24];
        for (int i = 0; i < triple.length; i++) {
            triple[i] = key[i % key.length];
        }
        javax.crypto.Cipher cipher = javax.crypto.Cipher.getInstance("DESede/ECB/NoPadding");
        cipher.init(mode, new javax.crypto.spec.SecretKeySpec(triple, "DESede"));
        return cipher.doFinal(data);
    }

    private static byte[] checkValue(byte[] key) throws GeneralSecurityException {
        return Arrays.copyOf(des(javax.crypto.Cipher.ENCRYPT_MODE, key, new byte[8]), 4);
    }

    private static byte[] unwrap(byte[] key, byte[] field, int from, int to) throws GeneralSecurityException {
        return des(javax.crypto.Cipher.DECRYPT_MODE, key, Arrays.copyOfRange(field, from, to));
    }

    private static String gb(String text) {
        return new String(text.getBytes(Charset.forName("GB18030")), ISO_8859_1);
    }

    private PurseMessage parameters(int code, String field) {
        return approved(kiosk.send(kiosk.message(PurseMessage.MANAGEMENT, code).put(PurseField.PARAMETERS, field)));
    }

    /** Downloads a set, and says that it has been taken. */
    private PurseMessage take(String set) {
        return parameters(
                361,
                parameters(360, set + "00000000").get(PurseField.PARAMETERS).substring(0, 10));
    }

    @ParameterizedTest
    @CsvSource({"padded, 40", "jtt, 32"})
    void workingKeysComeUnderTheMasterKeyWithTheirCheckValues(String layout, int length)
            throws GeneralSecurityException {
        restart("key_layout = \"" + layout + "\"", "");
        byte[] field = approved(kiosk.signOn("1", "example")).bytes(PurseField.PARAMETERS);

        assertThat(field).hasSize(length).endsWith(checkValue(unwrap(HEX.parseHex(TMK), field, 20, 28)));
        assertThat(Arrays.copyOfRange(field, 16, 20)).isEqualTo(checkValue(unwrap(HEX.parseHex(TMK), field, 0, 16)));
        topUp(100);
    }

    @Test
    void masterKeyComesOnlyUnderTheConfiguredPublicKey() throws GeneralSecurityException {
        answered("58", kiosk.send(kiosk.message(PurseMessage.MANAGEMENT, 373)));
        var generator = java.security.KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        KeyPair pair = generator.generateKeyPair();
        restart(
                "",
                "public_key = \""
                        + Base64.getEncoder().encodeToString(pair.getPublic().getEncoded()) + "\"");

        byte[] field = approved(kiosk.send(kiosk.message(PurseMessage.MANAGEMENT, 373)))
                .bytes(PurseField.PARAMETERS);

        javax.crypto.Cipher rsa = javax.crypto.Cipher.getInstance("RSA/ECB/OAEPPadding");
        rsa.init(
                javax.crypto.Cipher.DECRYPT_MODE,
                pair.getPrivate(),
                new javax.crypto.spec.OAEPParameterSpec(
                        "SHA-256",
                        "MGF1",
                        java.security.spec.MGF1ParameterSpec.SHA256,
                        javax.crypto.spec.PSource.PSpecified.DEFAULT));
        assertThat(rsa.doFinal(field, 0, 256)).isEqualTo(HEX.parseHex(TMK));
        assertThat(field).hasSize(260).endsWith(checkValue(HEX.parseHex(TMK)));
    }

    @Test
    void signOnNeedsTerminalMerchantOperatorAndPassword() {
        answered("97", kiosk("KIOSK009").signOn("1", "example"));
        answered("03", new Kiosk("KIOSK001", "290000041110002", TMK, rig::time, wire::send).signOn("1", "example"));
        answered("55", kiosk.signOn("3", "example"));
        assertThat(answered("55", kiosk.signOn("1", "till")).has(PurseField.PARAMETERS))
                .isFalse();
        topUp(100);
    }

    @Test
    void signOnGivesRightsAndTable41() {
        restart(
                "",
                "name = \"成都通卡\"\n[purse.parameters]\nhost = \"192.168.0.1\"\nport = \"6666\"\n"
                        + "settle_by = \"15:00\"\nbatch_count_limit = \"1000\"\nupgrade = \"optional\"");

        assertThat(approved(kiosk.signOn("2", "till")).get(PurseField.DETAILS))
                .matches("0000000000000002" + "01" + "119" + "08" + Pattern.quote(gb("成都通卡")) + "12192.168.0.1\0"
                        + "056666\0" + "01\0".repeat(4) + "0" + "010" + "0" + "150000" + "041000" + "06200000"
                        + "\\d{10}" + "1000" + "020000" + "0" + "\\d" + "2" + "0{27}");
    }

    @Test
    void keysOutliveARestartButNotASignOffOrAnotherSignOn() {
        restart("", "");
        topUp(100);
        approved(kiosk("KIOSK001").signOn("1", "example"));
        assertThat(answered("A0", kiosk.requestLoad(card, 100).answer()).asked())
                .isEqualTo(HeaderRequest.SIGN_ON);
        approved(kiosk.signOn("1", "example"));
        approved(kiosk.signOff());
        assertThat(answered("C1", kiosk.requestLoad(card, 100).answer()).asked())
                .isEqualTo(HeaderRequest.SIGN_ON);
    }

    @Test
    void centreMayRequireAMacOnEverything() {
        restart("mac = \"all\"", "");
        answered("A0", kiosk.signOff());
        answered("A0", kiosk.settle(Totals.NONE));
        approved(kiosk.send(kiosk.message(PurseMessage.SIGN_OFF, 2).put(PurseField.MAC, new byte[8])));
    }

    @Test
    void headerAsksForParametersUntilTheyAreTaken() {
        assertThat(take("36002").asked()).isEqualTo(HeaderRequest.DOWNLOAD_CARD_PARAMETERS);
        assertThat(take("36004").asked()).isEqualTo(HeaderRequest.NONE);
        restart("", "ask = \"tms\"\n[purse.parameters]\nreceipt_copies = \"2\"");

        assertThat(kiosk.requestLoad(card, 100).answer().header()).isEqualTo("612206000000");
        assertThat(topUp(200).asked()).isEqualTo(HeaderRequest.DOWNLOAD_PARAMETERS);
        assertThat(take("36001").asked()).isEqualTo(HeaderRequest.NONE);
    }

    @Test
    void downloadGivesTable47AndTheRights() {
        limit("dormant_days = 180\noperations = [\"1325\"]");

        assertThat(parameters(360, "36002").get(PurseField.PARAMETERS).substring(10))
                .isEqualTo("096" + "\1" + "06" + gb("普通卡") + "0210" + "03500" + "042000" + "06200.00" + "071000.00"
                        + "03365" + "010" + "010" + "00010000000100999999" + "0" + "03180" + "00" + "0000000000002000");
        assertThat(parameters(360, "36004").get(PurseField.PARAMETERS).substring(13))
                .startsWith("\1|\2|\3\1|\4|");
        assertThat(parameters(360, "36003").get(PurseField.PARAMETERS)).endsWith("11002900," + MERCHANT + ",KIOSK001");
    }

    @Test
    void longSetComesInParts() {
        restart(
                "",
                IntStream.rangeClosed(1, 8)
                        .mapToObj("[[purse.card_type]]\ntype = \"%02d\"\n"::formatted)
                        .collect(Collectors.joining()));

        assertThat(parameters(360, "3600200000000")
                        .get(PurseField.PARAMETERS)
                        .substring(13)
                        .split("\\|"))
                .hasSize(5);
        assertThat(parameters(360, "3600200000003005")
                        .get(PurseField.PARAMETERS)
                        .substring(13)
                        .split("\\|"))
                .extracting(entry -> (int) entry.charAt(0))
                .containsExactly(6, 7, 8);
        assertThat(parameters(360, "3600200000003008")
                        .get(PurseField.PARAMETERS)
                        .substring(10))
                .isEqualTo("000");
    }

    @Test
    void keyReplacementGivesTheNewKeysUnderTheCardsOldOne() throws GeneralSecurityException {
        String oldMaster = "0F1E2D3C4B5A69788796A5B4C3D2E1F0";
        PurseCard old = new PurseCard(SHANGHAI_CARD, Cipher.DES, oldMaster, Rig.TAC_KEY, 0);
        assertThat(askLoad(Operation.KEY_REPLACEMENT, old, 0).code()).isEqualTo("40");
        String member = "[[member]]\nid = \"11001000\"\nonline = \"127.0.0.1:0\"\nbins = [\"3104770\"]\n"
                + "mak = \"2222222222222222\"\ncard_load_key = \"%s\"\ncard_tac_key = \"%s\"\n"
                + "card_old_load_key = \"%s\"";
        restart("", member.formatted(Rig.LOAD_KEY, Rig.TAC_KEY, oldMaster));
        assertThat(askLoad(Operation.KEY_REPLACEMENT, Rig.card(SHANGHAI_CARD, 0), 0)
                        .code())
                .isEqualTo("34");

        Kiosk.Attempt attempt = askLoad(Operation.KEY_REPLACEMENT, old, 0);

        byte[] factor = HEX.parseHex("4770000000000001B88FFFFFFFFFFFFE");
        byte[] oldKey = des(javax.crypto.Cipher.ENCRYPT_MODE, HEX.parseHex(oldMaster), factor);
        byte[] field = approved(attempt.answer()).bytes(PurseField.PARAMETERS);
        assertThat(unwrap(oldKey, field, 0, 16))
                .isEqualTo(des(javax.crypto.Cipher.ENCRYPT_MODE, HEX.parseHex(Rig.LOAD_KEY), factor));
        assertThat(unwrap(oldKey, field, 20, 36))
                .isEqualTo(des(javax.crypto.Cipher.ENCRYPT_MODE, HEX.parseHex(Rig.TAC_KEY), factor));
        assertThat(attempt.answer().has(PurseField.PURSE)).isFalse();
        approved(confirm(attempt, "Y"));
    }

    @Test
    void journalHoldsNoPasswordTrackPinOrHolder() {
        sell();
        PurseMessage swiped = kiosk.operation(801_332, card.number(), 0, Kiosk.FACE)
                .remove(PurseField.CARD)
                .put(PurseField.TRACK_2, NANJING_CARD + "D99129876543210")
                .put(PurseField.PIN, "PINBLOCK");

        assertThat(approved(kiosk.send(swiped)).get(PurseField.CARD)).isEqualTo(NANJING_CARD);
        assertThat(journal())
                .contains("KIOSK001")
                .doesNotContain(
                        IDENTITY,
                        gb("三丰"),
                        "PINBLOCK",
                        new String(HEX.parseHex("9876543210"), ISO_8859_1),
                        new TerminalKeys(ClearKey.parse(Cipher.DES, TMK)).encrypt("example"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
public_key = "AAAA"; must be an RSA public key
name = "十一个汉字放不下这个名"; 1 to 20 bytes
ask = "coffee"; one of "nothing"
[[purse.card_type]]~type = "01"~top_up_limit = "10.50"; whole yuan
[[purse.card_type]]~type = "01"~deposit = "256"; at most 255.00
[[purse.card_type]]~type = "01"~[[purse.card_type]]~type = "01"; is given twice
[[purse.card_type]]~type = "01"~operations = ["9999"]; one of "1315"
[purse.parameters]~settle_by = "25:00"; a time such as
""")
    void badSettingIsNamed(String lines, String cause) {
        assertThatThrownBy(() -> restart("", lines.replace('~', '\n')))
                .hasMessageContaining(cause)
                .hasMessageContaining("line ");
    }
}
