package io.fareswitch.replay.clearing;

import static io.fareswitch.replay.clearing.Fields.financial;
import static io.fareswitch.replay.clearing.Fields.purchase;
import static io.fareswitch.replay.clearing.Fields.refund;
import static io.fareswitch.replay.clearing.Fields.ride;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.replay.layout.FileCipher;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The C and S files, against JT/T tables 107, 109 and 110 and Q/CUP 006.3 §5.2. */
class SequentialFilesTest extends FourCities {
    private static final int HEADER = 46;
    private static final int BASIC = 269;
    private static final String CHIP_DATA = bytes("9F2608 1122334455667788 9F2701 40 9F1007 07010103900000"
            + " 9F3704 5EED1234 9F3602 002A 9505 0000000080 9A03 261221 9C01 00 9F0206 000000001000 5F2A02 0156"
            + " 8202 7C00 9F1A02 0156 9F3303 E0E1C8 9F1E08 4255533030303439 8408 A000000632010106 8A02 5931"
            + " 9F7406 454343303031 9F6310 3131303033333130 1020304050607080 9F3501 22 DF7F01 00");
    private static final String CHIP = "1122334455667788" + "072" + "000" + "5" + "0" + "E0E1C8" + "0000000080"
            + "5EED1234" + "BUS00049" + "07010103900000" + spaces(50) + "002A" + "7C00" + "261221" + "156" + "Y1" + "00"
            + "000000001000" + "156" + "3" + spaces(4) + "40" + zeros(12) + spaces(6) + "22" + "A000000632010106"
            + spaces(16) + spaces(4) + spaces(8) + "ECC001" + "11003310" + "1020304050607080";

    @Test
    void rideIsALineForItsAcquirerAndARecordInTheIssuersDialect() throws IOException {
        centre.accepted(0, ride(NANJING_CARD, 1000).with(55, CHIP_DATA));
        centre.accepted(0, ride(HANGZHOU_CARD, 1000).with(55, CHIP_DATA));

        Day day = centre.cutOff();

        assertThat(CHIP).hasSize(257);
        assertThat(day.columns(SHANGHAI, "ACOM", 9, 6, 22, 23)).containsExactly("220 1000 20 D1", "220 1000 20 D1");
        assertThat(day.text(NANJING, "D01ICOM")).isEmpty();
        String transit = spaces(40) + "00" + spaces(30) + "0000" + "11002900   " + "000000000005" + "20261221" + "0000"
                + "00000000" + "000003E8" + "01" + "100000";
        assertThat(withoutSerial(day.text(NANJING, "F99C")))
                .isEqualTo("000800011003010   2026122120261221TEST00000001"
                        + "300B000" + basic(NANJING_CARD, "5", "11003010") + "C00000000017" + "0  0001" + spaces(9)
                        + CHIP + transit
                        + "00180000000000003" + spaces(32));
        assertThat(withoutSerial(day.text(HANGZHOU, "F99C")))
                .isEqualTo("000800011003310   2026122120261221TEST00000001"
                        + "300A000" + basic(HANGZHOU_CARD, "6", "11003310") + "C00000000020" + "0  0001" + "D00000301"
                        + CHIP
                        + "00180000000000003" + spaces(32));
        assertThat(day.nets(SHANGHAI, NANJING, HANGZHOU)).containsExactly(1958L, -983L, -983L);
    }

    @Test
    void chipDataThatSuitsNoColumnIsLeftOut() throws IOException {
        List<String> faults = List.of(
                "9F2609 112233445566778899",
                "9A03 2612FF",
                "9F0205 0000001000",
                "8A02 0D0A",
                "9F26",
                "9F",
                "9F2684 01",
                "9F2608 1122",
                "9F2681");
        centre.accepted(0, ride(HANGZHOU_CARD, 1000));
        faults.forEach(fault -> centre.accepted(0, ride(HANGZHOU_CARD, 1000).with(55, bytes(fault))));

        String file = centre.cutOff().text(HANGZHOU, "F99C");

        String empty = spaces(16) + "072000" + "50" + spaces(104) + zeros(9) + "  " + zeros(17) + "3" + spaces(6)
                + zeros(12) + spaces(82);
        for (int record = 0; record <= faults.size(); record++) {
            int start = HEADER + record * (BASIC + 257) + BASIC;
            assertThat(file.substring(start, start + 257))
                    .as("record %d", record)
                    .isEqualTo(empty);
        }
    }

    @Test
    void statisticsCountRidesAndTheirRefunds() throws IOException {
        centre.accepted(0, ride(NANJING_CARD, 1000));
        centre.accepted(0, ride(NANJING_CARD, 2000));
        centre.accepted(0, financial(220, "20", "69", NANJING_CARD, 500));

        Day day = centre.cutOff();

        String none = " " + zeros(16);
        String issued = "D0000000000002500" + "C0000000000000055";
        assertThat(day.text(NANJING, "F99S").substring(HEADER))
                .isEqualTo("9008000" + none + none + issued + issued + zeros(10) + "0000000003" + "156" + "D00000000009"
                        + spaces(18)
                        + "9028000156300" + "0000000002" + zeros(16) + "0000000000003000" + spaces(30)
                        + "9028000156301" + "0000000001" + "0000000000000500" + zeros(16) + spaces(30)
                        + "00180000000000005" + spaces(32));
        assertThat(day.text(NANJING, "F99C")).contains("301B000" + NANJING_CARD + "000000000500");
        assertThat(day.nets(NANJING)).containsExactly(-2454L);
    }

    @Test
    void statisticsThatOutgrowTheirColumnsComeInTwoParts() throws IOException {
        for (int i = 0; i < 10_001; i++) {
            centre.send(0, ride(HANGZHOU_CARD, 999_999_999_999L));
        }

        String file = centre.cutOff().text(HANGZHOU, "F99S");

        assertThat(Pattern.compile("9028000156300(\\d{10})0{16}(\\d{16})")
                        .matcher(file)
                        .results())
                .map(found -> found.group(1) + " " + found.group(2))
                .containsExactly("0000010000 9999999999990000", "0000000001 0000999999999999");
    }

    @Test
    void dualMessageIssuerIsChargedWhatStoodAtTheClose() throws IOException {
        centre.approved(0, 3, centre.approved(0, 3, purchase(SUZHOU_CARD, 1000)).voided());
        centre.advised(0, 3, centre.approved(0, 3, purchase(SUZHOU_CARD, 2000)).reversed());
        centre.advised(
                0, 3, centre.approved(0, 3, purchase(SUZHOU_CARD, 30_000)).reversedInPart(10_000));
        Fields restored = centre.approved(0, 3, purchase(SUZHOU_CARD, 40_000));
        centre.advised(0, 3, centre.approved(0, 3, restored.voided()).reversed());
        centre.approved(0, 3, financial(200, "30", "00", SUZHOU_CARD, 0));
        centre.approved(0, 3, purchase(SUZHOU_CARD, 7000));
        centre.loseLastApproval();
        centre.accepted(0, refund(SUZHOU_CARD, 6000));

        Day day = centre.cutOff();

        assertThat(charges(day))
                .containsExactly(
                        "1008000 000000020000 A1B2C31221 C00000000140",
                        "1008000 000000040000 A1B2C31221 C00000000280",
                        "1018000 000000006000       0000 D00000000030");
        assertThat(day.text(SUZHOU, "D01ICOM")).isEmpty();
        assertThat(day.columns(SHANGHAI, "ACOM", 24)).hasSize(11).containsOnly("1");
        assertThat(day.text(SUZHOU, "C99S")).contains("9028000156100" + "0000000002" + zeros(16) + "0000000000060000");
        assertThat(day.nets(SHANGHAI, SUZHOU)).containsExactly(53_550L, -53_610L);
    }

    @Test
    void completionNamesTheDayOfItsHold() throws IOException {
        centre.approved(0, 3, financial(100, "03", "06", SUZHOU_CARD, 90_000));
        assertThat(charges(centre.cutOff())).isEmpty();
        centre.cutOff();
        Fields completion = financial(200, "00", "06", SUZHOU_CARD, 40_000).with(38, "A1B2C3");
        centre.accepted(0, centre.accepted(0, completion).reversed());
        centre.accepted(0, completion.withFen(50_000));

        assertThat(charges(centre.cutOff())).containsExactly("1008000 000000050000 A1B2C31221 C00000000400");
    }

    @Test
    void sealsCoverAllBeforeTheMakAndAreRebuiltWithoutKeys() throws IOException {
        centre.accepted(0, ride(HANGZHOU_CARD, 1000).with(55, CHIP_DATA));
        Map<String, byte[]> folds = new HashMap<>();
        Day day = centre.cutOff(new Seals() {
            @Override
            public FileCipher cipherOf(String member) {
                return member.equals(HANGZHOU.id()) ? FileCipher.SM4 : FileCipher.DES;
            }

            @Override
            public String seal(String member, String path, byte[] fold) {
                folds.put(path, fold);
                return "%016X".formatted(folds.size()).repeat(member.equals(HANGZHOU.id()) ? 4 : 2);
            }
        });

        String file = day.text(HANGZHOU, "F99C");
        assertThat(file).matches("000800011003310   2026122120261221TEST00000010.{526}01080000000000003[0-9A-F]{64}");
        byte[] fold = new byte[256];
        for (int i = 0; i < file.length() - 64; i++) {
            fold[i % 256] ^= (byte) file.charAt(i);
        }
        assertThat(folds.get("11003310/20261221/INF26122199C")).isEqualTo(fold);
        Map<String, ByteArrayOutputStream> again = new TreeMap<>();
        new Clearing(centre.storage).rebuild(Centre.DAY, Day.into(again));
        assertThat(again).containsOnlyKeys(day.files().keySet());
        again.forEach((path, bytes) -> assertThat(bytes.toByteArray())
                .as(path)
                .isEqualTo(day.files().get(path).toByteArray()));
    }

    /** Of each record of Suzhou's C file: code and bitmap, amount, authorisation and its date, fee. */
    private static List<String> charges(Day day) {
        String file = day.text(SUZHOU, "C99C");
        return Pattern.compile("(.{7}).{19}(.{12}).{19}(.{10}).{174}(.{12}).{16}")
                .matcher(file.substring(HEADER))
                .results()
                .map(found -> String.join(" ", found.group(1), found.group(2), found.group(3), found.group(4)))
                .toList();
    }

    /** From offset 7 to the fee. */
    private static String basic(String card, String trace, String issuer) {
        return "%-19s".formatted(card) + "000000001000" + "156" + "1221100000" + "00000" + trace + "ECC001" + spaces(4)
                + "R0000000000" + trace + "11002900   11002900   " + "4111" + "GATE0001" + "290000041110001"
                + spaces(40) + zeros(23) + "0000" + "0" + "#########" + issuer + "   " + issuer + "   " + "0" + "03"
                + " " + spaces(8) + "00";
    }

    private static String withoutSerial(String file) {
        assertThat(file.substring(HEADER + 196, HEADER + 205)).containsOnlyDigits();
        return file.substring(0, HEADER + 196) + "#########" + file.substring(HEADER + 205);
    }

    private static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);
    }
}
