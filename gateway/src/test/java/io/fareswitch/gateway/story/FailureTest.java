package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_GOT_BAD_MAC;
import static io.fareswitch.gateway.story.Codes.ACQUIRER_GOT_LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_ANSWER_MAC;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_UNREACHABLE;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.authorisationCodeOf;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.field;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JT/T §5.1.3.3, figures 4 to 19. In figure 3 the centre hears nothing. */
class FailureTest extends Story {
    /** Fees on everything, so that a net of nothing also shows that they were given back. */
    @BeforeEach
    void purchasesBearFees() throws IOException {
        given("""
                [[fee]]
                transaction = "purchase"
                interchange = "5%"
                acquirer_service = "2%"
                issuer_service = "1%"
                """);
    }

    /** Figure 4. */
    @Test
    void reversalOfARequestThatNeverArrivedIsNotFound() {
        Frame lost = shanghai.writes(purchase(NANJING_CARD, FARE));

        shanghai.gets(reversal(lost, ACQUIRER_TIMED_OUT), NOT_FOUND);

        cutoff().isEmpty();
    }

    /** Figure 5. */
    @Test
    void requestThatCannotBeForwardedIsDeclinedAndNotReversed() {
        nanjing.losesItsLine();

        shanghai.gets(purchase(NANJING_CARD, FARE), ISSUER_UNAVAILABLE);

        nanjing.connects();
        cutoff().isEmpty();
    }

    /** Figure 6. */
    @Test
    void requestLostOnItsWayToTheIssuerTimesOutAndIsReversed() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        centre.waits(ISSUER_TIMEOUT);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.receivesAndAnswers(reversalOf(purchase, TIMEOUT), NOT_FOUND);
        cutoff().isEmpty();
    }

    /** Figure 7. */
    @Test
    void issuerThatCouldNotAnswerGetsTheReversalWhenItIsBack() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        nanjing.disconnects();

        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));

        nanjing.comesBack();
        nanjing.receivesAndAnswers(reversalOf(purchase, TIMEOUT), INVALID_RELATION);
        cutoff().isEmpty();
    }

    /** Figure 8. */
    @Test
    void lostApprovalTimesOutAndNeitherItNorItsReversalClears() {
        Frame purchase = timedOut(purchase(NANJING_CARD, FARE));

        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), INVALID_RELATION);

        cutoff().isEmpty();
    }

    /** Figure 9. */
    @Test
    void lateApprovalIsReversedOnceAndNeverCleared() {
        Frame purchase = timedOut(purchase(NANJING_CARD, FARE));

        nanjing.approves(purchase);
        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER).andThen(field(38, authorisationCodeOf(purchase))));

        nanjing.approves(purchase);
        cutoff().isEmpty();
    }

    @Test
    void lateDeclineIsDropped() {
        nanjing.answers(timedOut(purchase(NANJING_CARD, FARE)), NO_FUNDS);

        cutoff().isEmpty();
    }

    @Test
    void lateApprovalIsReversedWhateverItsMac() {
        Frame purchase = timedOut(purchase(NANJING_CARD, FARE));

        nanjing.sendsWithBadMac(answer(purchase, APPROVED));

        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void approvalAfterADeclineIsReversed() {
        Frame purchase = answered(purchase(NANJING_CARD, FARE), NO_FUNDS);

        nanjing.approves(purchase);

        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        cutoff().isEmpty();
    }

    /** Figure 10. */
    @Test
    void approvalThatCannotBeDeliveredIsReversedInTheIssuersFileAlone() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.losesItsLine();

        nanjing.approves(purchase);
        Frame reversal = nanjing.acknowledges(reversalOf(purchase, UNDELIVERABLE_ANSWER));

        shanghai.connects();
        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), INVALID_RELATION);
        cutoff().lists(nanjing, "ICOM", purchase, reversal).andNobodyOwes();
    }

    @Test
    void declineThatCannotBeDeliveredIsDropped() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.losesItsLine();

        nanjing.answers(purchase, NO_FUNDS);

        shanghai.connects();
        cutoff().isEmpty();
    }

    /** Figure 11. */
    @Test
    void reversalThatOvertakesAnApprovalIsFollowedByTheCentresOwn() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        Frame early = advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        nanjing.approves(purchase);

        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        shanghai.gets(early, APPROVED);
        cutoff().isEmpty();
    }

    /** Figure 11, when the issuer declines. */
    @Test
    void declineThatWasOvertakenIsDropped() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        nanjing.answers(purchase, NO_FUNDS);

        cutoff().isEmpty();
    }

    @Test
    void overtakenRequestDoesNotTimeOutAsWell() {
        advised(reversal(inFlight(purchase(NANJING_CARD, FARE)), ACQUIRER_TIMED_OUT));

        centre.waits(ISSUER_TIMEOUT.multipliedBy(2));

        nobodyHearsAnything();
    }

    /** Figure 12. */
    @Test
    void acquirerThatMissedAnApprovalReversesItInBothFiles() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        Frame reversal = advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    /** Figure 12, when the issuer declined. */
    @Test
    void acquirerThatMissedADeclineHasNothingToReverse() {
        Frame purchase = answered(purchase(NANJING_CARD, FARE), NO_FUNDS);

        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), INVALID_RELATION);

        cutoff().isEmpty();
    }

    /** Figure 13. */
    @Test
    void secondReversalForALateAnswerIsAnsweredAndMovesNothing() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame first = advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        shanghai.gets(reversal(purchase, ACQUIRER_GOT_LATE_ANSWER), APPROVED);

        bothFilesList(purchase, first).andNobodyOwes();
    }

    /** Figure 14. */
    @Test
    void approvalThatCannotReachTheTerminalIsReversedInBothFiles() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        Frame reversal = advised(reversal(purchase, TERMINAL_UNREACHABLE));

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    /** Figure 15. */
    @Test
    void centresDeclineThatCannotBeDeliveredLeavesNothingToReverse() {
        nanjing.losesItsLine();
        shanghai.losesItsLine();
        Frame purchase = shanghai.sends(purchase(NANJING_CARD, FARE));
        shanghai.connects();
        nanjing.connects();

        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), INVALID_RELATION);

        cutoff().isEmpty();
    }

    /** Figure 16, after figure 10. */
    @Test
    void reversalOfAnUndeliverableApprovalWaitsForAnIssuerThatIsDownToo() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        shanghai.losesItsLine();
        nanjing.losesItsLine();
        nanjing.approves(purchase);
        centre.waits(Duration.ofHours(1));

        nanjing.comesBack();

        Frame reversal = nanjing.acknowledges(reversalOf(purchase, UNDELIVERABLE_ANSWER));
        cutoff().lists(nanjing, "ICOM", purchase, reversal).andNobodyOwes();
    }

    /** Figure 16, after figure 9. */
    @Test
    void reversalOfALateApprovalWaitsForAnIssuerThatIsDown() {
        Frame purchase = timedOut(purchase(NANJING_CARD, FARE));
        nanjing.losesItsLine();
        nanjing.approves(purchase);
        centre.waits(Duration.ofHours(1));

        nanjing.comesBack();

        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        cutoff().isEmpty();
    }

    /** Figures 17 and 19. */
    @ParameterizedTest
    @ValueSource(strings = {TERMINAL_UNREACHABLE, TERMINAL_FAILED})
    void reversalThatTheAcquirerHadToStoreIsHonouredHoursLater(String reason) {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        shanghai.disconnects();
        Frame reversal = shanghai.writes(reversal(purchase, reason));
        centre.waits(Duration.ofHours(6));

        shanghai.connects();
        advised(reversal);

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    /** Figure 18. */
    @Test
    void terminalsOwnReversalClearsForEveryone() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        Frame reversal = advised(reversal(purchase, TERMINAL_FAILED));

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    /** §5.1.3.3.6. */
    @Test
    void approvalWithABadMacIsDeclinedAndReversedInTheIssuersFileAlone() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        nanjing.sendsWithBadMac(answer(purchase, APPROVED));

        shanghai.receives(answerTo(purchase, BAD_MAC));
        Frame reversal = nanjing.acknowledges(reversalOf(purchase, BAD_ANSWER_MAC));
        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), INVALID_RELATION);
        cutoff().lists(nanjing, "ICOM", purchase, reversal).andNobodyOwes();
    }

    @Test
    void declineWithABadMacIsNotReversed() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        nanjing.sendsWithBadMac(answer(purchase, NO_FUNDS));

        shanghai.receives(answerTo(purchase, BAD_MAC));
        cutoff().isEmpty();
    }

    /** §5.1.3.3.6, at the acquirer. */
    @Test
    void acquirerThatFindsABadMacReversesInBothFiles() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        Frame reversal = advised(reversal(purchase, ACQUIRER_GOT_BAD_MAC));

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    /** §5.1.3.3.1. */
    @Test
    void malformedApprovalIsDroppedAndTimesOut() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        nanjing.sends(answer(purchase, APPROVED).with(4, "00000000020X"));
        nobodyHearsAnything();

        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
        cutoff().isEmpty();
    }

    @Test
    void centresReversalNeverTakesTheIdentityOfTheAcquirersOwnMessage() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        Frame namesake =
                approved(purchase(NANJING_CARD, FARE).with(7, "1221100030").with(11, "000001"));

        centre.waits(ISSUER_TIMEOUT);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        Frame reversal = nanjing.acknowledges(reversalOf(purchase, TIMEOUT).andThen(field(7, namesake.get(7))));
        assertThat(reversal.get(11)).isNotEqualTo(namesake.get(11));
    }

    @Test
    void droppedApprovalIsReversedEvenIfADeclineEndsTheRequest() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        nanjing.sends(answer(purchase, APPROVED).withFen(FARE + 1));

        nanjing.answers(purchase, NO_FUNDS);

        shanghai.receives(answerTo(purchase, NO_FUNDS));
        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void droppedApprovalIsReversedEvenIfADamagedAnswerEndsTheRequest() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        nanjing.sends(answer(purchase, APPROVED).withFen(FARE + 1));

        nanjing.sendsWithBadMac(answer(purchase, NO_FUNDS));

        shanghai.receives(answerTo(purchase, BAD_MAC));
        nanjing.acknowledges(reversalOf(purchase, BAD_ANSWER_MAC));
        cutoff().isEmpty();
    }
}
