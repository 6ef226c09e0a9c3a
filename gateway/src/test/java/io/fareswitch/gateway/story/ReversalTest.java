package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.DUPLICATE;
import static io.fareswitch.gateway.story.Codes.INVALID_AMOUNT;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.OTHER_AMOUNT;
import static io.fareswitch.gateway.story.Codes.OTHER_CARD;
import static io.fareswitch.gateway.story.Codes.OTHER_TERMINAL;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED_IN_PART;
import static io.fareswitch.gateway.story.Drafts.cashLoad;
import static io.fareswitch.gateway.story.Drafts.offlinePurchase;
import static io.fareswitch.gateway.story.Drafts.offlineRefund;
import static io.fareswitch.gateway.story.Drafts.originalDataOf;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** An acquirer's reversal against its original (JT/T table 5). */
class ReversalTest extends Story {
    @Test
    void mismatchesAreReportedInOrderAndARefusedReversalIsJudgedAfresh() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame right = shanghai.writes(reversal(purchase, TERMINAL_FAILED));
        Frame otherTerminal = right.with(41, "GATE0002");
        Frame otherAmount = otherTerminal.withFen(FARE - 1);
        Frame otherCard = otherAmount.with(2, HANGZHOU_CARD);
        Frame otherOriginal = otherCard.with(90, originalDataOf(purchase.with(11, "000007")));

        shanghai.receives(answerTo(shanghai.sendsWithBadMac(right), BAD_MAC));
        shanghai.gets(otherOriginal.withFen(0), INVALID_AMOUNT);
        shanghai.gets(otherOriginal, NOT_FOUND);
        shanghai.gets(otherCard, OTHER_CARD);
        shanghai.gets(otherAmount, OTHER_AMOUNT);
        shanghai.gets(otherTerminal, OTHER_TERMINAL);
        advised(right);

        bothFilesList(purchase, right).andNobodyOwes();
    }

    @Test
    void mismatchComesBeforeNeverApproved() {
        Frame declined = answered(purchase(NANJING_CARD, FARE), NO_FUNDS);

        shanghai.gets(reversal(declined, TERMINAL_FAILED).with(41, "GATE0002"), OTHER_TERMINAL);
    }

    @Test
    void originalOfAnotherTypeOrKindIsNotFound() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        shanghai.gets(reversal(purchase.as("0100"), TERMINAL_FAILED), NOT_FOUND);
        shanghai.gets(reversal(purchase.with(3, "200000"), TERMINAL_FAILED), NOT_FOUND);
    }

    @Test
    void anotherMembersOriginalIsNotFound() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        hangzhou.gets(reversal(purchase, TERMINAL_FAILED).with(33, hangzhou.id()), NOT_FOUND);
        hangzhou.gets(voidOf(purchase).with(33, hangzhou.id()), NOT_FOUND);

        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void sameReversalThreeTimesGetsThreeEqualAnswersAndMovesMoneyOnce() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        Frame reversal = shanghai.sends(reversal(purchase, TERMINAL_FAILED));
        shanghai.sends(reversal);
        shanghai.sends(reversal);

        Frame first = shanghai.receives(answerTo(reversal, APPROVED));
        shanghai.receives(again -> assertThat(again).isEqualTo(first));
        shanghai.receives(again -> assertThat(again).isEqualTo(first));
        nanjing.acknowledges(copyOf(reversal));
        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void acceptedReversalIsStillAcceptedAfterItsDayHasClosed() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame reversal = reversed(purchase);
        cutoff();

        shanghai.gets(reversal, APPROVED);
        shanghai.gets(reversal(purchase, ACQUIRER_TIMED_OUT), APPROVED);

        cutoff().isEmpty();
    }

    @Test
    void reversalOfSomethingElseUnderAUsedIdentityIsADuplicate() {
        Frame first = approved(purchase(NANJING_CARD, FARE));
        Frame second = approved(purchase(NANJING_CARD, FARE));
        Frame reversal = reversed(first);

        shanghai.gets(reversal.with(90, originalDataOf(second)), DUPLICATE);

        bothFilesList(first, second, reversal).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void reversalGoesToTheIssuerOfItsOriginalThoughTheBinHasMoved() throws IOException {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        nanjing.issues("310499");
        hangzhou.issues("310482");
        given();

        Frame reversal = reversed(purchase);

        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void partialReversalGivesBackItsOwnAmountOnce() {
        Frame purchase = approved(purchase(NANJING_CARD, yuan("10.00")));

        Frame partial = advised(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(yuan("3.00")));
        shanghai.gets(partial, APPROVED);
        shanghai.gets(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(yuan("1.00")), APPROVED);
        shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);

        bothFilesList(purchase, partial).andOwes(nanjing, shanghai, yuan("7.00"));
    }

    @Test
    void partialReversalCannotExceedItsOriginal() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        shanghai.gets(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(FARE + 1), OTHER_AMOUNT);
    }

    @Test
    void partialReversalMustWaitForTheApproval() {
        Frame purchase = inFlight(purchase(NANJING_CARD, yuan("10.00")));
        Frame partial =
                shanghai.gets(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(yuan("3.00")), INVALID_RELATION);

        nanjing.approves(purchase);
        shanghai.receives(answerTo(purchase, APPROVED));
        advised(partial);

        bothFilesList(purchase, partial).andOwes(nanjing, shanghai, yuan("7.00"));
    }

    @Test
    void loadIsNotReversedInPart() {
        Frame load = approved(cashLoad(NANJING_CARD, yuan("50.00")));

        shanghai.gets(reversal(load, TERMINAL_FAILED_IN_PART).withFen(yuan("20.00")), OTHER_AMOUNT);
    }

    @Test
    void refundsAndOfflineAdvicesCannotBeReversed() {
        Frame refund = advised(refund(NANJING_CARD, FARE));
        Frame offline = shanghai.gets(offlinePurchase(NANJING_CARD, FARE), APPROVED);
        Frame offlineRefund = shanghai.gets(offlineRefund(NANJING_CARD, FARE), APPROVED);

        shanghai.gets(reversal(refund, TERMINAL_FAILED), INVALID_RELATION);
        shanghai.gets(reversal(offline, TERMINAL_FAILED), INVALID_RELATION);
        shanghai.gets(reversal(offlineRefund, TERMINAL_FAILED), INVALID_RELATION);
    }
}
