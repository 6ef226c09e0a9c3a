package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Frames are written here by hand, as strings with one character for each byte. */
class FramesTest {
    private static final String CARD = "3104770000123456789";
    private static final String MASKED = "310477*********6789";

    private final List<Entry> entries = new ArrayList<>();

    @Test
    void namesEachFieldAndItsParts() {
        assertThat(read(prefixed(message("0420", reversal())))).isNull();

        assertThat(((Entry.Frame) entries.get(0)).title()).isEqualTo("0420 reversal");
        assertThat(entries.get(0).items())
                .extracting(Item::field, Item::name, Item::value, Item::meaning)
                .contains(
                        tuple("H2", "flags and version", "82", "test, version 2"),
                        tuple("H5", "source", "11002900", ""),
                        tuple("2", "card number", MASKED, ""),
                        tuple("4", "amount", "000000000250", "2.50 yuan"),
                        tuple("43", "merchant name", "上海地铁", ""),
                        tuple("55.9F26", "application cryptogram", "1122334455667788", ""),
                        tuple("55.5A", "card number", MASKED, ""),
                        tuple("55.71.9F18", "script identifier", "00000001", ""),
                        tuple("60.1", "reason code", "4354", "the acquirer timed out"),
                        tuple("60.2.5", "terminal type", "03", ""),
                        tuple("90.2", "original trace number", "000041", ""),
                        tuple("90.5", "original forwarder", "00011002900", ""),
                        tuple("102", "from account", MASKED, ""),
                        tuple("121.1", "cause of the response", "B", "on the payee's side of a load"))
                .noneMatch(item -> item.toList().contains("syntax fault"));
    }

    @Test
    void namesTransitDataInTheOrderOfTable31() {
        TreeMap<Integer, String> fields = reversal();
        String transit = "06|42|250||||A1234||083000|085512|0101|0117";
        fields.put(121, "%03d".formatted(transit.length()) + transit);

        read(message("0420", fields));

        assertThat(entries.get(0).items())
                .extracting(Item::field, Item::name, Item::value)
                .contains(
                        tuple("121.1", "transaction type", "06"),
                        tuple("121.7", "vehicle", "A1234"),
                        tuple("121.12", "exit station", "0117"))
                .noneMatch(item -> item.toList().contains("121.4"));
    }

    @Test
    void showsNoCardTrackPinOrKey() {
        read(message("0420", reversal()));
        read(message("0800", new TreeMap<>(Map.of(48, "018NKsecretsecretsecr", 96, "secret!!"))));

        assertThat(entries).hasSize(2);
        assertNothingSecret();
    }

    @Test
    void cutAtAnyByteItFailsAndShowsNoSecret() {
        String whole = message("0420", reversal());
        for (int length = 1; length < whole.length(); length++) {
            assertThat(read(whole.substring(0, length))).startsWith("frame 1 does not parse");
        }
        assertNothingSecret();
    }

    @Property(seed = "978", tries = 3000)
    void aFlippedBitNeverCrashes(@ForAll @IntRange(max = 9999) int place, @ForAll @IntRange(max = 7) int bit) {
        char[] frame = prefixed(message("0420", reversal())).toCharArray();
        frame[place % frame.length] ^= (char) (1 << bit);
        entries.clear();

        String problem = read(new String(frame));

        assertThat(problem != null || !entries.isEmpty()).isTrue();
        assertThat(entries.toString() + problem).doesNotContain(CARD);
        if (problem != null) {
            assertNothingSecret();
        }
    }

    @Test
    void saysWhereAndWhyAFrameBreaks() {
        assertThat(problemWith(2, "2" + "0" + CARD + "0"))
                .endsWith("field 2 (card number) at offset 66 has a length of 20, over its limit of 19");
        assertThat(problemWith(2, "-1" + CARD)).endsWith("at offset 66 has a length prefix that is not 2 ASCII digits");
        assertThat(problemWith(8, "00000000")).endsWith("field 8, which the member link does not define");
        assertThat(problemWith(128, "ABCD")).endsWith("needs 8 bytes, and the message has 4 more");
        assertThat(problemWith(128, "ABCD1234x")).endsWith("with 1 byte left over");
        assertThat(read(header(24, "00000") + "08208220000000000000" + "0000")).contains("looks like hex characters");
        assertThat(read("0200" + "p".repeat(8))).contains("not followed by the 46-byte header");
        assertNothingSecret();
    }

    @Test
    void showsWhatItCouldReadOfABrokenFrameButNothingNearATrack() {
        problemWith(128, "ABCD");

        assertThat(entries.get(0).items())
                .extracting(Item::offset, Item::field, Item::value)
                .contains(tuple(66, "2", MASKED), tuple(93, "4", "000000000250"), tuple(173, "37", "(hidden)"));
    }

    @Test
    void givesTheRejectCodeThatAFrameWouldEarn() {
        assertThat(problemWith(2, "19" + CARD.replace('9', 'X'))).isNull();

        assertThat(entries.get(0).items())
                .contains(
                        new Item("", "syntax fault", "10025", "field 2 (card number) has content that is not allowed"));
    }

    @Test
    void aRejectIsSoundThoughWhatItReturnsIsNot() {
        String returned = message("0420", reversal()).substring(0, 100);

        assertThat(read(header(returned.length(), "10041") + returned)).isNull();

        assertThat(entries.get(0).items())
                .contains(new Item("H10", "reject code", "10041", "field 4 (amount) has the wrong length").at(41));
        assertThat(((Entry.Frame) entries.get(1)).title()).isEqualTo("the rejected message: does not parse");
        assertNothingSecret();
    }

    @Test
    void readsAStreamOfFramesAndProbes() {
        String echo = prefixed(message("0820", new TreeMap<>(Map.of(7, "1221083000", 11, "000001", 70, "301"))));

        assertThat(read(echo + "0000" + echo + echo.substring(0, 60)))
                .startsWith("frame 4 does not parse: its length prefix says 85 bytes, and 56 follow");

        assertThat(entries)
                .extracting(entry -> ((Entry.Frame) entry).title())
                .containsExactly("0820 network advice", "idle probe", "0820 network advice", "does not parse");
    }

    @Test
    void brokenChipDataAndControlCharactersAreNotShown() {
        TreeMap<Integer, String> fields = reversal();
        fields.put(41, "\33[2Jgate");
        fields.put(55, "004" + bytes("9F26081F"));

        read(message("0420", fields));

        assertThat(entries.get(0).items())
                .extracting(Item::field, Item::value)
                .contains(tuple("41", "\\u001B[2Jgate"), tuple("55.?", "(hidden)"));
    }

    private void assertNothingSecret() {
        assertThat(entries.toString())
                .doesNotContain("0000123456", "0000987654", "3030303031323334", "2812", "secret", "736563726574");
    }

    private String problemWith(int field, String value) {
        TreeMap<Integer, String> fields = reversal();
        fields.put(field, value);
        return read(message("0420", fields));
    }

    private String read(String frame) {
        try {
            Capture.read(frame.getBytes(ISO_8859_1), Masking.CARDS_MASKED, entries::add);
            return null;
        } catch (UnreadableException e) {
            return e.getMessage();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static TreeMap<Integer, String> reversal() {
        String chip = bytes("9F26081122334455667788" + "5A0A" + CARD + "F" + "570C" + CARD + "D2812" + "710F"
                + "9F180400000001" + "8606736563726574");
        TreeMap<Integer, String> fields = new TreeMap<>();
        fields.putAll(Map.of(2, "19" + CARD, 3, "000000", 4, "000000000250", 7, "1221083000", 11, "000042"));
        fields.putAll(Map.of(18, "4111", 25, "00", 32, "0811002900", 33, "0811002900", 35, "24" + CARD + "=2812"));
        fields.putAll(Map.of(37, "290000000041", 41, "GATE0001", 42, "290000041110001", 49, "156", 52, "secret!!"));
        fields.put(43, bytes("C9CFBAA3B5D8CCFA") + " ".repeat(32));
        fields.put(48, "020\1" + CARD);
        fields.put(55, "%03d".formatted(chip.length()) + chip);
        fields.putAll(Map.of(60, "015435406000300000", 61, "006secret", 63, "011SM016secret"));
        fields.put(90, "0200" + "000041" + "1221082959" + "00011002900" + "00011002900");
        fields.putAll(Map.of(102, "19" + CARD, 103, "163104880000987654", 121, "001B", 122, "021id" + CARD));
        fields.put(128, "ABCD1234");
        return fields;
    }

    private static String message(String type, TreeMap<Integer, String> fields) {
        char[] bitmaps = new char[16];
        bitmaps[0] = 0x80;
        fields.keySet().forEach(field -> bitmaps[(field - 1) / 8] |= (char) (0x80 >> (field - 1) % 8));
        String body = type + new String(bitmaps) + String.join("", fields.values());
        return header(body.length(), "00000") + body;
    }

    private static String header(int bodyLength, String reject) {
        return "\56\202%04d00010000   11002900   \0\0\0\0%s\0%s".formatted(46 + bodyLength, "00000000", reject);
    }

    private static String prefixed(String message) {
        return "%04d".formatted(message.length()) + message;
    }

    private static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    }
}
