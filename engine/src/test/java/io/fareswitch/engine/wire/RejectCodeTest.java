package io.fareswitch.engine.wire;

import static io.fareswitch.engine.wire.Frame.CENTRE;
import static io.fareswitch.engine.wire.Frame.MEMBER;
import static io.fareswitch.engine.wire.Frame.echo;
import static io.fareswitch.engine.wire.Frame.faultOf;
import static io.fareswitch.engine.wire.Frame.hex;
import static io.fareswitch.engine.wire.Frame.overwrite;
import static io.fareswitch.engine.wire.Frame.purchase;
import static io.fareswitch.engine.wire.Frame.reversal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JT/T §6.2.2.2 and annex A.3. */
class RejectCodeTest {
    @ParameterizedTest(name = "{1} at byte {0} is {2}")
    @CsvSource({
        "0, 2D, 00015",
        "1, 00, 00025",
        "1, 03, 00025",
        "1, 32, 00025",
        "1, 82, 00025",
        "2, 41, 00035",
        "2, 30303436, 00035",
        "13, 31, 00045",
        "14, 30, 00045",
        "16, 00, 00045",
        "17, 32, 00055",
        "27, 58, 00055",
        "28, 01, 00065",
        "29, 01, 00065",
        "30, 30, 00065",
        "31, 01, 00075",
        "32, 31, 00085",
        "39, 20, 00085",
        "1, 01, 00000",
        "32, 0000000000000000, 00000",
        "40, FF, 00000"
    })
    void header(int offset, String bytes, String code) {
        assertThat("%05d".formatted(faultOf(overwrite(purchase().whole(), offset, hex(bytes)))))
                .isEqualTo(code);
    }

    @Test
    void aTestCentreAcceptsTheTestBit() {
        Message test = Frame.read(overwrite(purchase().whole(), 1, hex("82")));

        assertThat(new Syntax(CENTRE, false).check(test, MEMBER)).isZero();
    }

    @Test
    void aMessageIsFrom47To1846Bytes() {
        Frame large =
                purchase().with(48, "x".repeat(512)).with(59, "x".repeat(600)).with(62, "x".repeat(200));
        int room = 1846 - large.whole().length() - 3;

        assertThat(large.with(104, "x".repeat(room)).fault()).isZero();
        assertThat(large.with(104, "x".repeat(room + 1)).fault()).isEqualTo(35);
        assertThat(faultOf(Frame.withHeader(""))).isEqualTo(35);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02A0", "-200", "    ", "0000", "0201", "0300", "0400", "0290", "1200", "9999"})
    void aTypeThatTheStandardDoesNotHaveIsReturnedAs10005(String type) {
        assertThat(purchase().as(type).fault()).isEqualTo(10005);
        assertThat(Syntax.isReturnable(purchase().as(type).message())).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                10023, 10323, 10333, 10353, 10363, 10443, 10453, 10483, 10543, 10553, 10573, 10583, 10593, 10603, 10613,
                10623, 10633, 11003, 11023, 11033, 11043, 11213, 11223, 11233
            })
    void aLengthThatIsNotDigits(int code) {
        int number = fieldOf(code);
        Frame frame = purchase().with(number, "11002900");
        for (String bad : new String[] {"-1", "+8", " 8", "0A", hex("0008")}) {
            assertThat(faultOf(overwrite(frame.whole(), frame.offsetOf(number), bad)))
                    .isEqualTo(code);
        }
    }

    /** In 55, 61, 63 and 123 the limit is the profile's, which is above that of table A.4. */
    @ParameterizedTest
    @CsvSource({
        "10024, 19", "10324, 11", "10334, 11", "10354, 37", "10364, 104", "10444, 25", "10454, 79", "10484, 512",
        "10544, 40", "10554, 255", "10574, 100", "10584, 100", "10594, 600", "10604, 100", "10614, 200", "10624, 200",
        "10634, 512", "11004, 11", "11024, 28", "11034, 28", "11044, 512", "11214, 100", "11224, 100", "11234, 256"
    })
    void aLengthOverTheLimit(int code, int limit) {
        assertThat(purchase().with(fieldOf(code), "1".repeat(limit + 1)).fault())
                .isEqualTo(code);
        assertThat(purchase().with(fieldOf(code), "1".repeat(limit)).fault()).isEqualTo(code == 10334 ? 10335 : 0);
    }

    @Test
    void field54IsExactlyForty() {
        assertThat(purchase().with(54, "1".repeat(20)).fault()).isEqualTo(10544);
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                10025, 10035, 10045, 10055, 10065, 10075, 10095, 10105, 10115, 10125, 10135, 10145, 10155, 10165, 10185,
                10195, 10225, 10235, 10255, 10265, 10285, 10325, 10335, 10515, 10535, 10705, 10905, 11005, 11025, 11035
            })
    void anythingButADigitAnywhereInANumber(int code) {
        assertRejectedAtEveryPlace(code, "/:A " + hex("00 B1 FF"));
    }

    @ParameterizedTest
    @ValueSource(ints = {10375, 10385, 10395, 10495, 10505, 10545})
    void anythingButALetterOrDigit(int code) {
        assertRejectedAtEveryPlace(code, "/:@[`{" + hex("00 C1 E1"));
    }

    @ParameterizedTest
    @ValueSource(ints = {10415, 10425, 10435, 10455, 10595, 10605, 11215, 11225, 11235})
    void aControlCharacterInText(int code) {
        assertRejectedAtEveryPlace(code, hex("00 0A 1F 7F FF"));
    }

    @ParameterizedTest
    @CsvSource({
        "7, 1321083000",
        "7, 0021083000",
        "7, 1200083000",
        "7, 0230083000",
        "7, 0431083000",
        "7, 1221240000",
        "7, 1221086000",
        "7, 1221083060",
        "7, 0000000000",
        "12, 240000",
        "13, 1301",
        "13, 0132",
        "14, 2613",
        "14, 2600",
        "15, 0631",
        "16, 0001"
    })
    void anImpossibleDateOrTime(int number, String value) {
        assertThat(purchase().with(number, value).fault()).isEqualTo(10005 + number * 10);
    }

    @Test
    void everyFieldThatTheProfileLacksIsType2() {
        IntStream.rangeClosed(2, 128)
                .filter(number -> !Frame.SHAPES.containsKey(number))
                .forEach(number ->
                        assertThat(purchase().with(number, "00").fault()).isEqualTo(10002 + number * 10));
    }

    @Test
    void aFieldThatEndsEarlyIsType1() {
        Frame frame = purchase();
        for (int number : frame.fields().keySet()) {
            String cut = frame.whole().substring(46, frame.offsetOf(number) + 1);

            assertThat(faultOf(Frame.withHeader(cut))).isEqualTo(10001 + number * 10);
        }
    }

    @ParameterizedTest
    @ValueSource(
            ints = {10026, 10036, 10046, 10076, 10116, 10186, 10256, 10326, 10336, 10376, 10416, 10426, 10496, 11286})
    void aMandatoryFieldThatIsMissingIsType6(int code) {
        assertThat(purchase().without(fieldOf(code)).fault()).isEqualTo(code);
        assertThat(reversal().without(fieldOf(code)).fault()).isEqualTo(code);
    }

    @Test
    void whatIsMandatoryDependsOnTheTransaction() {
        assertThat(reversal().fault()).isZero();
        assertThat(reversal().without(60).fault()).isEqualTo(10606);
        assertThat(reversal().without(90).fault()).isEqualTo(10906);
        assertThat(purchase().with(3, "200000").fault()).isEqualTo(10906);
        assertThat(purchase().with(3, "200000").as("0220").fault()).isZero();
        assertThat(purchase().with(3, "300000").without(4).without(49).fault()).isZero();
        assertThat(purchase().with(3, "620000").with(25, "91").fault()).isEqualTo(11026);
        assertThat(echo().fault()).isZero();
        assertThat(echo().without(7).fault()).isEqualTo(10076);
        assertThat(echo().without(11).fault()).isEqualTo(10116);
        assertThat(echo().without(70).fault()).isEqualTo(10706);
    }

    @Test
    void contentThatIsWellFormedButNotAllowed() {
        assertThat(purchase().with(2, "").fault()).isEqualTo(10025);
        assertThat(purchase().with(32, "").fault()).isEqualTo(10325);
        assertThat(purchase().with(33, "11003200").fault()).isEqualTo(10335);
        assertThat(purchase().with(33, "011002900").fault()).isEqualTo(10335);
        assertThat(reversal().with(60, "43").fault()).isEqualTo(10605);
        assertThat(echo().with(70, "999").fault()).isEqualTo(10705);
        assertThat(echo().with(70, "201").fault()).isEqualTo(10705);
    }

    @Test
    void whatCannotBeUnpackedOrRecognisedIs09990() {
        assertThat(faultOf(Frame.withHeader(purchase().body() + "0"))).isEqualTo(9990);
        assertThat(faultOf(Frame.withHeader("0200" + hex("7220")))).isEqualTo(9990);
        assertThat(faultOf(Frame.withHeader("0200" + hex("F220000000000000 00"))))
                .isEqualTo(9990);
        assertThat(purchase().with(3, "990000").fault()).isEqualTo(9990);
        assertThat(purchase().with(25, "77").fault()).isEqualTo(9990);
        assertThat(reversal().with(3, "300000").fault()).isEqualTo(9990);
    }

    /** JT/T §5.1.3.3.1. */
    @Test
    void theFirstFaultInTheBytesIsTheOneReported() {
        Frame frame = purchase().with(4, "00000000020X").with(44, "x".repeat(26));

        assertThat(frame.fault()).isEqualTo(10045);
        assertThat(faultOf(overwrite(frame.whole(), 31, "1"))).isEqualTo(75);
    }

    @Test
    void neitherAnAnswerNorARejectIsReturned() {
        for (String answer : new String[] {"0110", "0210", "0230", "0430", "0630", "0810", "0830"}) {
            assertThat(Syntax.isReturnable(purchase().as(answer).message())).isFalse();
        }
        String reject = overwrite(Frame.withHeader(purchase().whole()), 41, "10025");

        assertThat(faultOf(reject)).isNotZero();
        assertThat(Syntax.isReturnable(Frame.read(reject))).isFalse();
    }

    private static void assertRejectedAtEveryPlace(int code, String badBytes) {
        int number = fieldOf(code);
        String filler = (number == 28 ? "C" : "") + "01".repeat(300);
        String good = purchase()
                .fields()
                .getOrDefault(
                        number, filler.substring(0, Frame.SHAPES.get(number).limit()));
        assertThat(purchase().with(number, good).fault()).isZero();
        for (int at = 0; at < good.length(); at++) {
            for (char bad : badBytes.toCharArray()) {
                assertThat(purchase()
                                .with(number, overwrite(good, at, String.valueOf(bad)))
                                .fault())
                        .as("byte %02X at %d", (int) bad, at)
                        .isEqualTo(code);
            }
        }
    }

    private static int fieldOf(int code) {
        return code / 10 % 1000;
    }
}
