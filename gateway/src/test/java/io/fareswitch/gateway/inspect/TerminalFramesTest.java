package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames are written here by hand, in hex, from JT/T §7 and Agent POS §1 and §2. */
class TerminalFramesTest {
    private static final String CARD = "3104770000123456789";
    private static final String MASKED = "310477*********6789";
    private static final String PASSWORD = "00112233445566778899AABBCCDDEEFF";

    /** Fields 2, 3, 4, 11, 35, 41, 52, 58, 60 and 64. */
    private static final String TOP_UP = "6000030000" + "612200000000" + "0300" + "7020000020801051"
            + "19" + CARD + "0" + "801325" + "000000005000" + "000007"
            + "24" + CARD + "D2812" + ascii("KIOSK001") + "A1B2C3D4E5F60718"
            + "0047" + ascii("RQ") + "0" + CARD + "010104" + "00001388" + "DEADBEEF" + "0009" + "000000C8" + "02"
            + "290000000001" + "20261221083000" + "CAFEF00D"
            + "0011" + "220000010000" + ascii("1A2B3C4D");

    /** The amount, 127.38 yuan, is 31C2, and the sequence number, 127, must be escaped. */
    private static final String APPLICATION = "7F" + "42B040" + "00000000" + "5200" + "0031" + "00" + "00000000" + "00"
            + "01020304" + "2900" + "0" + CARD + "01" + "000031C2" + "02" + "290000000001" + "007E5F"
            + "20261221083000" + "00000064" + "DEADBEEF" + "CAFEF00D" + "7F";

    private static final String LOG_IN = "7F42B001" + "00000000" + "5200" + "001A" + "00" + "00000000" + "00"
            + "00000001" + PASSWORD + "290000000001" + "7F";

    private final List<Entry> entries = new ArrayList<>();

    @Test
    void aPurseFrameIsKnownWithOrWithoutItsLength() {
        assertThat(read(TOP_UP)).isNull();
        assertThat(read("%04X".formatted(TOP_UP.length() / 2) + TOP_UP)).isNull();

        assertThat(entries.get(1)).isEqualTo(entries.get(0));
        assertThat(titles()).containsOnly("purse terminal: 0300 top up");
        assertThat(entries.get(0).items())
                .extracting(Item::offset, Item::field, Item::value, Item::meaning)
                .contains(
                        tuple(21, "2", MASKED, ""),
                        tuple(35, "4", "000000005000", "50.00 yuan"),
                        tuple(44, "35", "(hidden)", "12 bytes"),
                        tuple(57, "41", "KIOSK001", ""),
                        tuple(77, "58.2", MASKED, ""),
                        tuple(89, "58.5", "04", "SM4"),
                        tuple(100, "58.9", "200", "2.00 yuan"),
                        tuple(125, "60.2", "000001", ""));
        assertNothingSecret();
    }

    @Test
    void cardsAreShownOnRequestAndTracksNever() throws IOException {
        Capture.read(HexFormat.of().parseHex(TOP_UP), Masking.CARDS_SHOWN, entries::add);

        assertThat(entries.toString()).contains(CARD).doesNotContain("2812", "A1B2C3D4");
    }

    @Test
    void aBadDigitIsPointedAtAfterWhatCouldBeRead() {
        assertThat(read(TOP_UP.replace("000007", "0000F7")))
                .endsWith("field 11 at offset 41 has a nibble that is not a BCD digit, at offset 43");

        assertThat(entries.get(0).items()).extracting(Item::value).contains(MASKED, "801325", "000000005000");
    }

    @Test
    void aSignOnShowsNeitherPasswordNorKeys() {
        String start = "6000030000612200000000";
        read(start + "0800" + "0000000000000012" + "0011000000010030" + "0048"
                + ascii("%-16s".formatted("7") + PASSWORD));
        read(start + "0810" + "0000000000000014" + "0011000000010030" + "0016" + PASSWORD);

        assertThat(titles())
                .containsExactly("purse terminal: 0800 management", "purse terminal: 0810 management, answer");
        assertThat(entries.get(0).items()).extracting(Item::value).contains("7");
        assertNothingSecret();
    }

    @Test
    void anAgentsFramesAreFoundAmongNoise() {
        assertThat(read("0D0A" + LOG_IN + "FF" + APPLICATION)).isNull();

        assertThat(titles())
                .containsExactly(
                        "agent terminal: noise",
                        "agent terminal: B001 log in",
                        "agent terminal: noise",
                        "agent terminal: B040 apply for a top-up");
        assertThat(entries.get(3).items())
                .extracting(Item::offset, Item::name, Item::value, Item::meaning)
                .contains(
                        tuple(23, "card number", MASKED, ""),
                        tuple(34, "amount", "12738", "127.38 yuan"),
                        tuple(45, "card's sequence number", "127", ""),
                        tuple(62, "MAC1", "CAFEF00D", ""));
        assertNothingSecret();
    }

    /** Python's binascii.crc_hqx gives 819B for E009. */
    @Test
    void anAgentsCrcIsNamedOrPointedAt() {
        String answer = "7F42B041000000004100000201" + "0000819B" + "00E0097F";

        assertThat(read(answer)).isNull();
        assertThat(entries.get(0).items())
                .extracting(Item::value, Item::meaning)
                .contains(tuple("xmodem", ""), tuple("E009", "the operator has too little credit"));
        assertThat(read(answer.replace("E009", "E008"))).contains("the CRC at offset 12 is not that of the data");
    }

    @Test
    void anAgentsDamagedFrameSaysWhere() {
        assertThat(read(APPLICATION.replace("20261221", "2026122A")))
                .contains("the byte at offset 50, in the date and time");
        assertThat(read(APPLICATION.replace("F00D7F", "F00D7E7F")))
                .contains("the escape byte at offset 66 has nothing");
        assertThat(read(APPLICATION.replace("F00D7F", "F00D"))).contains("without its closing flag");
        assertThat(read(LOG_IN.replace("B001", "B006"))).contains("has 26 bytes, and that of B006 has 22");
        assertNothingSecret();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void cutAtAnyByteAFrameFailsAndShowsNoSecret(int which) {
        String whole = List.of(TOP_UP, APPLICATION, LOG_IN).get(which);
        for (int length = 2; length < whole.length(); length += 2) {
            assertThat(read(whole.substring(0, length))).startsWith("frame 1 does not parse");
        }
        assertNothingSecret();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aFlippedBitNeverCrashesNorShowsASecretInAFrameThatFails(int which) {
        byte[] whole =
                HexFormat.of().parseHex(List.of(TOP_UP, APPLICATION, LOG_IN).get(which));
        for (int bit = 0; bit < whole.length * 8; bit++) {
            byte[] frame = whole.clone();
            frame[bit / 8] ^= (byte) (1 << bit % 8);
            entries.clear();
            if (read(HexFormat.of().formatHex(frame)) != null) {
                assertNothingSecret();
            }
        }
    }

    private void assertNothingSecret() {
        assertThat(entries.toString()).doesNotContain("0000123456", "2812", "A1B2C3D4", "44556677", "3434353536");
    }

    private List<String> titles() {
        return entries.stream().map(entry -> ((Entry.Frame) entry).title()).toList();
    }

    private String read(String hex) {
        try {
            Capture.read(HexFormat.of().parseHex(hex), Masking.CARDS_MASKED, entries::add);
            return null;
        } catch (UnreadableException e) {
            return e.getMessage();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String ascii(String text) {
        return HexFormat.of().withUpperCase().formatHex(text.getBytes(US_ASCII));
    }
}
