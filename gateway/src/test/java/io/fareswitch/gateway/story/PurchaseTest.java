package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.APPROVED_IN_PART;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.DUPLICATE;
import static io.fareswitch.gateway.story.Codes.INVALID_AMOUNT;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NOT_SIGNED_ON;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.NO_SUCH_ISSUER;
import static io.fareswitch.gateway.story.Codes.OTHER_AMOUNT;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.authorisationCodeOf;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.welcomingPart;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.field;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A purchase's way there and back, and the order in which the centre declines one. */
class PurchaseTest extends Story {
    @Test
    void approvedPurchaseIsClearedToBothSides() {
        Frame purchase = shanghai.sends(purchase(NANJING_CARD, yuan("2.00")));
        nanjing.acknowledges(copyOf(purchase).andThen(settledOn(MONDAY)));

        shanghai.receives(answerTo(purchase, APPROVED)
                .andThen(field(4, "000000000200"))
                .andThen(field(38, authorisationCodeOf(purchase)))
                .andThen(settledOn(MONDAY)));
        bothFilesList(purchase).andOwes(nanjing, shanghai, yuan("2.00"));
    }

    @Test
    void feesAreChargedOnWhatStandsAndReturnedOnWhatDoesNot() throws IOException {
        given("""
                [[fee]]
                transaction = "purchase"
                interchange = "0.75%"
                acquirer_service = "0.05%"
                issuer_service = "0.10%"
                """);
        Frame kept = approved(purchase(NANJING_CARD, yuan("100.00")));
        Frame voided = approved(purchase(NANJING_CARD, yuan("33.33")));
        Frame itsVoid = approved(voidOf(voided));
        Frame reversed = approved(purchase(NANJING_CARD, yuan("77.77")));
        Frame reversal = reversed(reversed);

        bothFilesList(kept, voided, itsVoid, reversed, reversal)
                .andNets(Map.of(shanghai, yuan("99.20"), nanjing, yuan("-99.35")));
    }

    @Test
    void issuersDeclineIsPassedOnAndNotCleared() {
        answered(purchase(NANJING_CARD, FARE), NO_FUNDS);

        cutoff().isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"11", "A2", "A4", "A5", "A6"})
    void everySuccessOfTableA1Clears(String code) {
        Frame purchase = answered(purchase(NANJING_CARD, FARE), code);

        bothFilesList(purchase).responds(shanghai, "ACOM", code).andOwes(nanjing, shanghai, FARE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "A0", "A1", "A3", "A7", "ZZ"})
    void neighboursOfThoseCodesDoNot(String code) {
        answered(purchase(NANJING_CARD, FARE), code);

        cutoff().isEmpty();
    }

    @Test
    void longestBinWins() {
        Frame purchase = shanghai.sends(purchase(HANGZHOU_CARD, FARE));

        hangzhou.acknowledges(copyOf(purchase));
        shanghai.receives(answerTo(purchase, APPROVED));
        approved(purchase("3104828000000033", FARE));
    }

    @Test
    void memberMayAcquireItsOwnCard() {
        Frame purchase = shanghai.sends(purchase(SHANGHAI_CARD, FARE));
        shanghai.acknowledges(copyOf(purchase));
        shanghai.receives(answerTo(purchase, APPROVED));

        cutoff().lists(shanghai, "ACOM", purchase)
                .lists(shanghai, "ICOM", purchase)
                .andNobodyOwes();
    }

    @Test
    void declinesComeInTheProfilesOrder() {
        Frame earlier = shanghai.gets(purchase(UNKNOWN_CARD, FARE), NO_SUCH_ISSUER);
        Frame orphan = voidOf(shanghai.writes(purchase(UNKNOWN_CARD, FARE)));
        Frame allWrong = orphan.withFen(0).with(7, earlier.get(7)).with(11, earlier.get(11));
        shanghai.signsOff();
        nanjing.signsOff();

        shanghai.isRejected(
                shanghai.writes(allWrong.without(41)).with(128, "00000000").bytes(), "10416");
        shanghai.receives(answerTo(shanghai.sendsWithBadMac(allWrong), BAD_MAC));
        shanghai.gets(allWrong, NOT_SIGNED_ON);
        shanghai.signsOn();
        shanghai.gets(allWrong, DUPLICATE);
        shanghai.gets(orphan.withFen(0), INVALID_AMOUNT);
        shanghai.gets(orphan, NOT_FOUND);
        shanghai.gets(purchase(UNKNOWN_CARD, FARE), NO_SUCH_ISSUER);
        shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);

        cutoff().isEmpty();
    }

    @Test
    void anotherCurrencyIsAnInvalidAmount() {
        shanghai.gets(purchase(NANJING_CARD, FARE).with(49, "840"), INVALID_AMOUNT);
    }

    @Test
    void requestWithABadMacDoesNotUseUpItsIdentity() {
        Frame purchase = shanghai.sendsWithBadMac(purchase(NANJING_CARD, FARE));
        shanghai.receives(answerTo(purchase, BAD_MAC));

        approved(purchase);
    }

    @Test
    void repeatIsADuplicateInFlightAfterwardsAndAfterARestart() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.gets(purchase, DUPLICATE);

        nanjing.approves(purchase);
        shanghai.receives(answerTo(purchase, APPROVED));
        shanghai.gets(purchase, DUPLICATE);

        centre.restarts();
        centre.cities().forEach(City::connects);
        shanghai.gets(purchase, DUPLICATE);
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void requestThatTheCentreDeclinedIsNeverApprovedLater() {
        nanjing.disconnects();
        Frame purchase = shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);
        nanjing.connects();

        shanghai.gets(purchase, DUPLICATE);
    }

    @Test
    void identityIsFields7And11And32And33Together() {
        Frame first = approved(purchase(NANJING_CARD, FARE));

        approved(first.with(7, "1221095959"));
        approved(first.with(11, "000007"));
        approved(first.with(32, "11002901"));
        Frame hangzhous = hangzhou.sends(first.with(33, hangzhou.id()));
        nanjing.acknowledges(copyOf(hangzhous));
        hangzhou.receives(answerTo(hangzhous, APPROVED));

        shanghai.gets(first.with(2, HANGZHOU_CARD).withFen(1).with(37, "000000000001"), DUPLICATE);
    }

    @Test
    void identityIsRememberedForTwoSettlementDays() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        cutoff();
        shanghai.gets(purchase, DUPLICATE);

        cutoff();
        approved(purchase);
    }

    @Test
    void answersMayComeInAnyOrder() {
        Frame first = inFlight(purchase(NANJING_CARD, yuan("2.00")));
        Frame second = inFlight(purchase(NANJING_CARD, yuan("3.00")));

        nanjing.approves(second);
        nanjing.answers(first, NO_FUNDS);

        shanghai.receives(answerTo(second, APPROVED));
        shanghai.receives(answerTo(first, NO_FUNDS));
        bothFilesList(second).andOwes(nanjing, shanghai, yuan("3.00"));
    }

    @Test
    void onlyTheIssuersFirstAnswerOfTheRightTypeCounts() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        hangzhou.approves(purchase);
        shanghai.approves(purchase);
        nanjing.approves(purchase.as("0100"));
        nanjing.approves(purchase.with(11, "000007"));
        nobodyHearsAnything();

        nanjing.approves(purchase);
        nanjing.approves(purchase);
        nanjing.answers(purchase, NO_FUNDS);
        shanghai.receives(answerTo(purchase, APPROVED));
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void userInformationIsCarriedBothWays() {
        Frame purchase = shanghai.sends(purchase(NANJING_CARD, FARE).withUserInformation(0xA7));

        assertThat(nanjing.acknowledges(copyOf(purchase)).header().user()).isEqualTo(0xA7);
        assertThat(shanghai.receives(answerTo(purchase, APPROVED)).header().user())
                .isEqualTo(0xA7);
    }

    @Test
    void partialApprovalClearsThePartApproved() {
        Frame purchase = approvedInPart(yuan("10.00"), yuan("6.50"));

        bothFilesList(purchase.withFen(yuan("6.50"))).andOwes(nanjing, shanghai, yuan("6.50"));
    }

    @Test
    void partialApprovalIsVoidedForThePartApproved() {
        Frame purchase = approvedInPart(yuan("10.00"), yuan("6.50"));

        shanghai.gets(voidOf(purchase), OTHER_AMOUNT);
        Frame itsVoid = approved(voidOf(purchase).withFen(yuan("6.50")));

        bothFilesList(purchase.withFen(yuan("6.50")), itsVoid).andNobodyOwes();
    }

    @Test
    void acquirerThatNeverSawAPartialApprovalReversesWhatItAskedFor() {
        Frame purchase = approvedInPart(yuan("10.00"), yuan("6.50"));

        Frame reversal = advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        bothFilesList(purchase.withFen(yuan("6.50")), reversal.withFen(yuan("6.50")))
                .andNobodyOwes();
    }

    /** JT/T §5.1.3.3.2. */
    @ParameterizedTest
    @CsvSource({
        "another card, 3104820000000000099, 00, 200, true",
        "less, 3104820000000000022, 00, 199, true",
        "more, 3104820000000000022, 00, 201, true",
        "a part that was not welcome, 3104820000000000022, 10, 100, false",
        "a part that is nothing, 3104820000000000022, 10, 0, true",
        "a part above the whole, 3104820000000000022, 10, 201, true"
    })
    void approvalThatDoesNotFitIsDroppedAndTimesOut(String what, String card, String code, long fen, boolean welcome) {
        Frame draft = purchase(NANJING_CARD, FARE);
        Frame purchase = inFlight(welcome ? welcomingPart(draft) : draft);

        nanjing.sends(answer(purchase, code).with(2, card).withFen(fen));
        nobodyHearsAnything();

        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
        cutoff().isEmpty();
    }

    private Frame approvedInPart(long askedFen, long approvedFen) {
        Frame purchase = inFlight(welcomingPart(purchase(NANJING_CARD, askedFen)));
        Frame answer = nanjing.sends(answer(purchase, APPROVED_IN_PART).withFen(approvedFen));
        shanghai.receives(copyOf(answer));
        return purchase;
    }
}
