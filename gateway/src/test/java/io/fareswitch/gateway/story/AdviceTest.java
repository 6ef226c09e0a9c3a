package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ALREADY_UNDONE;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.DUPLICATE;
import static io.fareswitch.gateway.story.Codes.INVALID_AMOUNT;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.NO_SUCH_ISSUER;
import static io.fareswitch.gateway.story.Codes.OTHER_AMOUNT;
import static io.fareswitch.gateway.story.Codes.OTHER_CARD;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED_IN_PART;
import static io.fareswitch.gateway.story.Drafts.cashLoad;
import static io.fareswitch.gateway.story.Drafts.fraudAdvice;
import static io.fareswitch.gateway.story.Drafts.offlinePurchase;
import static io.fareswitch.gateway.story.Drafts.offlineRefund;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Refunds, offline advices and the fraud advice. */
class AdviceTest extends Story {
    @Test
    void refundNeedNotNameItsOriginal() {
        Frame refund = advised(refund(NANJING_CARD, FARE));

        bothFilesList(refund).andOwes(shanghai, nanjing, FARE);
    }

    @Test
    void repeatedAdviceIsAcceptedAgainAndClearsOnceEvenOverACutoff() {
        Frame refund = advised(refund(NANJING_CARD, FARE));
        shanghai.gets(refund, APPROVED);
        bothFilesList(refund).andOwes(shanghai, nanjing, FARE);

        shanghai.receives(answerTo(shanghai.sends(refund), APPROVED).andThen(settledOn(MONDAY)));

        cutoff().isEmpty();
    }

    @Test
    void adviceRepeatedByAMemberThatWasCutOffForDaysStillClearsOnce() {
        Frame refund = advised(refund(NANJING_CARD, FARE));
        Frame ride = shanghai.gets(offlinePurchase(NANJING_CARD, FARE), APPROVED);
        cutoff();
        emptyDaysPass(3);
        centre.restarts();
        centre.cities().forEach(City::connects);

        shanghai.receives(answerTo(shanghai.sends(refund), APPROVED).andThen(settledOn(MONDAY)));
        shanghai.gets(ride, APPROVED);
        Frame late = advised(refund(NANJING_CARD, FARE));

        bothFilesList(late).andOwes(shanghai, nanjing, FARE);
    }

    @Test
    void otherAdviceUnderAUsedIdentityIsADuplicate() {
        Frame refund = advised(refund(NANJING_CARD, FARE));

        shanghai.gets(refund.withFen(FARE + 1), DUPLICATE);
        shanghai.gets(refund.with(2, HANGZHOU_CARD), DUPLICATE);
        shanghai.gets(refund.with(3, "000000"), DUPLICATE);
    }

    @Test
    void refusedAdviceIsJudgedAfresh() {
        Frame refund = shanghai.sendsWithBadMac(refund(NANJING_CARD, FARE));
        shanghai.receives(answerTo(refund, BAD_MAC));
        shanghai.gets(refund.withFen(0), INVALID_AMOUNT);
        shanghai.gets(refund.with(2, UNKNOWN_CARD), NO_SUCH_ISSUER);

        advised(refund);
    }

    @Test
    void refundsInPartsNeverComeToMoreThanWasPaid() {
        Frame purchase = approved(purchase(NANJING_CARD, yuan("10.00")));
        Frame first = advised(refund(purchase, yuan("6.00")).with(41, "DESK0001"));
        bothFilesList(purchase, first).andOwes(nanjing, shanghai, yuan("4.00"));

        shanghai.gets(refund(purchase, yuan("4.01")), OTHER_AMOUNT);
        Frame second = advised(refund(purchase, yuan("4.00")));
        shanghai.gets(refund(purchase, yuan("0.01")), OTHER_AMOUNT);

        bothFilesList(second).andOwes(shanghai, nanjing, yuan("4.00"));
    }

    @Test
    void refundIsCheckedAgainstAnOriginalThatIsRemembered() {
        Frame paid = approved(purchase(NANJING_CARD, FARE));
        Frame declined = answered(purchase(NANJING_CARD, FARE), NO_FUNDS);
        Frame load = approved(cashLoad(NANJING_CARD, FARE));

        shanghai.gets(refund(paid, FARE).with(2, HANGZHOU_CARD), OTHER_CARD);
        shanghai.gets(refund(declined, FARE), INVALID_RELATION);
        shanghai.gets(refund(load, FARE), INVALID_RELATION);
        reversed(paid);
        shanghai.gets(refund(paid, FARE), ALREADY_UNDONE);
    }

    @Test
    void refundOfAForgottenOriginalIsAccepted() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        cutoff();
        cutoff();

        Frame refund = advised(refund(purchase, FARE));

        bothFilesList(refund).andOwes(shanghai, nanjing, FARE);
    }

    @Test
    void refundedPurchaseIsNotGivenBackAgainByAVoidOrAReversal() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame refund = advised(refund(purchase, FARE));

        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
        shanghai.gets(reversal(purchase, TERMINAL_FAILED), ALREADY_UNDONE);

        bothFilesList(purchase, refund).andNobodyOwes();
    }

    @Test
    void reversalAcceptedBeforeARefundIsStillAcceptedAfterIt() {
        Frame purchase = approved(purchase(NANJING_CARD, yuan("10.00")));
        Frame partial = advised(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(yuan("3.00")));
        shanghai.gets(refund(purchase, yuan("7.01")), OTHER_AMOUNT);
        Frame refund = advised(refund(purchase, yuan("5.00")));

        shanghai.gets(partial, APPROVED);
        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), APPROVED);

        bothFilesList(purchase, partial, refund).andOwes(nanjing, shanghai, yuan("2.00"));
    }

    /** JT/T figure 64. */
    @Test
    void offlineAdvicesReachTheIssuerOnlyByFile() {
        Frame ride = shanghai.gets(offlinePurchase(NANJING_CARD, yuan("5.00")), APPROVED);
        Frame refund = shanghai.gets(offlineRefund(NANJING_CARD, yuan("2.00")), APPROVED);
        shanghai.gets(ride, APPROVED);
        nanjing.hearsNothing();

        cutoff().lists(shanghai, "ACOM", ride, refund)
                .records(nanjing, "99C", List.of("300", "301"), ride, refund)
                .andOwes(nanjing, shanghai, yuan("3.00"));
    }

    /** JT/T table 10. */
    @Test
    void fraudAdviceGoesToTheCardsIssuerMarkedAsARiskAdvice() {
        Frame advice = shanghai.gets(fraudAdvice(NANJING_CARD), APPROVED);
        shanghai.gets(advice, APPROVED);

        Frame received = nanjing.acknowledges(copyOf(advice.with(33, shanghai.id())));

        assertThat(received.header().information()).isEqualTo("03000000");
        cutoff().isEmpty();
    }

    @Test
    void fraudAdviceGoesToTheMemberThatItNamesAndIsResentUntilAnswered() {
        Frame advice =
                nanjing.gets(fraudAdvice(NANJING_CARD).with(33, nanjing.id()).with(100, hangzhou.id()), APPROVED);
        hangzhou.receives(copyOf(advice));

        centre.waits(RESEND);

        hangzhou.approves(hangzhou.receives(copyOf(advice)).only(7, 11));
        cutoff().isEmpty();
    }

    @Test
    void fraudAdviceForNobodyIsRefused() {
        shanghai.gets(fraudAdvice(UNKNOWN_CARD), NO_SUCH_ISSUER);
        shanghai.gets(fraudAdvice(NANJING_CARD).with(100, "11009999"), NO_SUCH_ISSUER);
    }
}
