package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ALREADY_UNDONE;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_ANSWER_MAC;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.OTHER_AMOUNT;
import static io.fareswitch.gateway.story.Codes.OTHER_CARD;
import static io.fareswitch.gateway.story.Codes.OTHER_TERMINAL;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.cashLoad;
import static io.fareswitch.gateway.story.Drafts.originalDataOf;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.reversalOf;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The void of a purchase, and how it and a reversal keep out of each other's way. */
class VoidTest extends Story {
    private Frame purchase;

    @BeforeEach
    void shanghaiHasBeenPaid() {
        purchase = approved(purchase(NANJING_CARD, FARE));
    }

    @Test
    void voidGivesTheMoneyBack() {
        Frame itsVoid = approved(voidOf(purchase));

        bothFilesList(purchase, itsVoid).andNobodyOwes();
    }

    @Test
    void mismatchesAreReportedInOrder() {
        Frame otherTerminal = voidOf(purchase).with(41, "GATE0002");
        Frame otherAmount = otherTerminal.withFen(FARE - 1);
        Frame otherCard = otherAmount.with(2, HANGZHOU_CARD);
        nanjing.signsOff();

        shanghai.gets(otherCard.with(90, originalDataOf(purchase.with(11, "000007"))), NOT_FOUND);
        shanghai.gets(otherCard, OTHER_CARD);
        shanghai.gets(otherAmount, OTHER_AMOUNT);
        shanghai.gets(otherTerminal, OTHER_TERMINAL);
        shanghai.gets(voidOf(purchase), ISSUER_UNAVAILABLE);

        nanjing.signsOn();
        approved(voidOf(purchase));
    }

    @Test
    void whatWasNeverApprovedCannotBeVoided() {
        shanghai.gets(voidOf(answered(purchase(NANJING_CARD, FARE), NO_FUNDS)), INVALID_RELATION);
        shanghai.gets(voidOf(timedOut(purchase(NANJING_CARD, FARE))), INVALID_RELATION);
        shanghai.gets(voidOf(inFlight(purchase(NANJING_CARD, FARE))), INVALID_RELATION);
    }

    @Test
    void voidedPurchaseTakesNoSecondVoidReversalOrRefund() {
        Frame itsVoid = approved(voidOf(purchase));

        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
        shanghai.gets(reversal(purchase, TERMINAL_FAILED), ALREADY_UNDONE);
        shanghai.gets(refund(purchase, FARE), ALREADY_UNDONE);

        bothFilesList(purchase, itsVoid).andNobodyOwes();
    }

    @Test
    void voidInFlightKeepsOthersOffUntilItIsDeclined() {
        Frame first = inFlight(voidOf(purchase));
        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), ALREADY_UNDONE);

        nanjing.answers(first, NOT_FOUND);
        shanghai.receives(answerTo(first, NOT_FOUND));

        advised(reversal);
        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void reversedPurchaseCannotBeVoided() {
        reversed(purchase);

        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
    }

    @Test
    void voidNamesOnlyAnOriginalOfItsOwnKind() {
        Frame itsVoid = approved(voidOf(purchase));
        Frame load = approved(cashLoad(NANJING_CARD, FARE));

        shanghai.gets(voidOf(itsVoid), NOT_FOUND);
        shanghai.gets(voidOf(purchase).with(90, originalDataOf(load)), NOT_FOUND);
    }

    @Test
    void reversingAVoidRestoresThePurchase() {
        Frame itsVoid = approved(voidOf(purchase));

        Frame reversal = reversed(itsVoid);

        bothFilesList(purchase, itsVoid, reversal).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void restoredPurchaseMayBeVoidedAgain() {
        Frame first = approved(voidOf(purchase));
        Frame reversal = reversed(first);

        Frame second = approved(voidOf(purchase));
        shanghai.gets(reversal(first, ACQUIRER_TIMED_OUT), APPROVED);

        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
        bothFilesList(purchase, first, reversal, second).andNobodyOwes();
    }

    @Test
    void lateApprovalOfAVoidDoesNotDisturbTheVoidThatFollowed() {
        Frame first = timedOut(voidOf(purchase));
        Frame second = approved(voidOf(purchase));

        nanjing.approves(first);

        nanjing.acknowledges(reversalOf(first, LATE_ANSWER));
        shanghai.gets(voidOf(purchase), ALREADY_UNDONE);
        bothFilesList(purchase, second).andNobodyOwes();
    }

    @Test
    void voidOvertakenByItsReversalLeavesThePurchaseStanding() {
        reversed(inFlight(voidOf(purchase)));

        Frame second = approved(voidOf(purchase));

        bothFilesList(purchase, second).andNobodyOwes();
    }

    @Test
    void voidWhoseApprovalCannotBeDeliveredLeavesThePurchaseStanding() {
        Frame itsVoid = inFlight(voidOf(purchase));
        shanghai.losesItsLine();

        nanjing.approves(itsVoid);

        Frame reversal = nanjing.acknowledges(reversalOf(itsVoid, UNDELIVERABLE_ANSWER));
        cutoff().lists(shanghai, "ACOM", purchase)
                .lists(nanjing, "ICOM", purchase, itsVoid, reversal)
                .andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void voidApprovedUnderABadMacMayBeTriedAgain() {
        Frame first = inFlight(voidOf(purchase));
        nanjing.sendsWithBadMac(answer(first, APPROVED));
        shanghai.receives(answerTo(first, BAD_MAC));
        Frame reversal = nanjing.acknowledges(reversalOf(first, BAD_ANSWER_MAC));

        Frame second = approved(voidOf(purchase));

        cutoff().lists(shanghai, "ACOM", purchase, second)
                .lists(nanjing, "ICOM", purchase, first, reversal, second)
                .andNobodyOwes();
    }
}
