package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Messages that have broken other switches: each is carried unchanged, or comes back with its reject code. */
class MessageTest extends Story {
    private static final int TYPE_DIGITS = 4;
    private static final int BOTH_BITMAPS_END = TYPE_DIGITS + 16;

    @Test
    void chineseTextAndASignedFeeAreCarriedByteForByte() {
        String name = new String("上海地铁".getBytes(Charset.forName("GB18030")), ISO_8859_1);

        approved(purchase(NANJING_CARD, FARE)
                .with(28, "C00001500")
                .with(43, "%-40s".formatted(name))
                .with(48, name));
    }

    @Test
    void chipAndTransitDataAreCarriedBothWays() {
        String cryptogram = binary("9F2608" + "00FF7F8001020304" + "9F360200" + "2A" + "5702" + "3104");
        String script = binary("910A" + "0011223344556677" + "3030");
        Frame purchase =
                inFlight(purchase(NANJING_CARD, FARE).with(55, cryptogram).with(121, "06 in=0231 out=0417"));

        Frame answer = nanjing.sends(answer(purchase, APPROVED).with(55, script).with(121, "06 in=0231 out=0417 ok"));

        shanghai.receives(copyOf(answer));
    }

    @Test
    void storedAdviceKeepsItsChipAndTransitDataOverARestart() {
        nanjing.disconnects();
        Frame draft = refund(NANJING_CARD, FARE)
                .with(55, binary("9F260800FF7F8001020304"))
                .with(121, "06 in=0231");
        Frame refund = shanghai.gets(draft, APPROVED);
        centre.restarts();

        nanjing.comesBack();

        nanjing.acknowledges(copyOf(refund));
    }

    @Test
    void answerWithNoMacIsReadOverAnEmptySecondBitmap() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        Frame unsigned = nanjing.writes(answer(purchase, NO_FUNDS));
        String body = unsigned.body();
        String padded = body.substring(0, TYPE_DIGITS)
                + (char) (body.charAt(TYPE_DIGITS) | 0x80)
                + body.substring(TYPE_DIGITS + 1, TYPE_DIGITS + 8)
                + "\0".repeat(8)
                + body.substring(TYPE_DIGITS + 8);

        nanjing.sendsBytes(unsigned.header().before(padded));

        shanghai.receives(answerTo(purchase, BAD_MAC));
    }

    @Test
    void bitmapsSentAsHexAreRejected() {
        Frame purchase = signedPurchase();
        String body = purchase.body();
        String hex = HexFormat.of()
                .withUpperCase()
                .formatHex(body.substring(TYPE_DIGITS, BOTH_BITMAPS_END).getBytes(ISO_8859_1));

        shanghai.isRejectedForSomeReason(purchase.header().before("0200" + hex + body.substring(BOTH_BITMAPS_END)));
    }

    @Test
    void messageCutAtAnyByteIsRejectedThoughItsRestIsStillInTheBuffer() {
        Frame purchase = signedPurchase();
        String body = purchase.body();
        shanghai.isRejected(purchase.header().before(body + "0"), "09990");

        for (int length = body.length() - 1; length >= 0; length--) {
            shanghai.isRejectedForSomeReason(purchase.header().before(body.substring(0, length)));
        }

        approved(purchase);
    }

    @ParameterizedTest
    @CsvSource({"-1, 10023", "20, 10024"})
    void badLengthPrefixIsRejected(String prefix, String rejectCode) {
        shanghai.isRejected(signedPurchase().bytes().replace("19" + NANJING_CARD, prefix + NANJING_CARD), rejectCode);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 31048200000000000X2, 10025",
        "3, 990000, 09990",
        "4, -00000000200, 10045",
        "7, 1301120000, 10075",
        "7, 0230120000, 10075",
        "7, 1221240000, 10075",
        "33, 11003310, 10335"
    })
    void badFieldIsRejectedWithItsCodeAndNeverJournalled(int field, String value, String rejectCode) {
        shanghai.isRejected(purchase(NANJING_CARD, FARE).with(field, value), rejectCode);

        assertThat(centre.journalText()).doesNotContain("31048200000000000");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 11, 18, 25, 32, 33, 37, 41, 42, 49, 128})
    void missingFieldIsRejectedByItsNumber(int field) {
        shanghai.isRejected(signedPurchase().without(field).bytes(), "1%03d6".formatted(field));
    }

    @Test
    void requestInAnotherMembersNameIsRejected() {
        hangzhou.isRejected(signedPurchase().bytes(), "00055");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0229120000", "1231235959", "0101000000"})
    void anyPossibleTransmissionTimeSettlesOnTheOpenDay(String time) {
        Frame purchase = approved(purchase(NANJING_CARD, FARE).with(7, time));

        Frame reversal = reversed(purchase);

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void purchaseOfNewYearsEveIsReversedOnNewYearsDay() {
        centre.restartsAfter(Duration.between(clock.now(), LocalDateTime.of(2026, 12, 31, 23, 59, 59)));
        centre.cities().forEach(City::connects);
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        centre.waits(Duration.ofSeconds(1));

        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);

        assertThat(List.of(purchase.get(7), reversal.get(7))).containsExactly("1231235959", "0101000000");
        nanjing.acknowledges(copyOf(reversal).andThen(settledOn(LocalDate.of(2027, 1, 1))));
    }

    private Frame signedPurchase() {
        return shanghai.signs(shanghai.writes(purchase(NANJING_CARD, FARE)));
    }

    private static String binary(String hex) {
        return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    }
}
