package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BUSY;
import static io.fareswitch.gateway.story.Codes.CENTRE_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.DUPLICATE;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Drafts.completion;
import static io.fareswitch.gateway.story.Drafts.preAuthorisation;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What is full turns new work away, leaves no trace of it, and lets the work in hand finish. */
class LimitsTest extends Story {
    @Test
    void issuerWithTooManyInFlightIsBusyAndOthersAreNot() throws IOException {
        given("limits.in_flight = 1");
        Frame first = inFlight(purchase(NANJING_CARD, FARE));

        long records = centre.records();
        Frame second = shanghai.isRejected(purchase(NANJING_CARD, FARE), BUSY);
        assertThat(centre.records()).isEqualTo(records);
        hangzhou.receives(copyOf(shanghai.sends(purchase(HANGZHOU_CARD, FARE))));

        nanjing.approves(first);
        shanghai.receives(answerTo(first, APPROVED));
        approved(second);
    }

    @Test
    void fullDayStillTakesReversalsAndTheNextDayIsEmpty() throws IOException {
        given("limits.transactions_per_day = 2");
        Frame first = approved(purchase(NANJING_CARD, FARE));
        Frame second = approved(purchase(NANJING_CARD, FARE));

        Frame third = shanghai.isRejected(purchase(NANJING_CARD, FARE), BUSY);
        shanghai.isRejected(refund(NANJING_CARD, FARE), BUSY);
        shanghai.gets(first, DUPLICATE);
        Frame reversal = reversed(first);

        bothFilesList(first, second, reversal).andOwes(nanjing, shanghai, FARE);
        approved(third);
    }

    @Test
    void fullQueueOfAdvicesRefusesMoreUntilItDrains() throws IOException {
        given("limits.stored_advices = 1");
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.receives(copyOf(refund));

        shanghai.isRejected(refund(NANJING_CARD, FARE), BUSY);
        shanghai.isRejected(purchase(NANJING_CARD, FARE), BUSY);
        Frame reversal = shanghai.isRejected(reversal(purchase, TERMINAL_FAILED), BUSY);

        nanjing.approves(refund);
        advised(reversal);
        bothFilesList(purchase, refund, reversal).andOwes(shanghai, nanjing, FARE);
    }

    @Test
    void requestInFlightKeepsRoomForItsReversal() throws IOException {
        given("limits.stored_advices = 1");
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        shanghai.isRejected(refund(NANJING_CARD, FARE), BUSY);

        reversed(purchase);
    }

    @Test
    void tooManyHoldsRefuseOnlyNewHolds() throws IOException {
        given("limits.pre_authorisations = 1");
        Frame held = approved(preAuthorisation(NANJING_CARD, FARE));

        shanghai.isRejected(preAuthorisation(NANJING_CARD, FARE), BUSY);

        approved(purchase(NANJING_CARD, FARE));
        approved(completion(held, FARE));
    }

    @Test
    void lowDiskDeclinesNewRequestsAndLetsTheRestFinish() {
        Frame paid = approved(purchase(NANJING_CARD, FARE));
        Frame pending = inFlight(purchase(NANJING_CARD, FARE));
        centre.takes(event -> event.diskLow(true));

        long records = centre.records();
        shanghai.gets(purchase(NANJING_CARD, FARE), CENTRE_UNAVAILABLE);
        Frame refund = shanghai.isRejected(refund(NANJING_CARD, FARE), BUSY);
        assertThat(centre.records()).isEqualTo(records);

        nanjing.approves(pending);
        shanghai.receives(answerTo(pending, APPROVED));
        Frame reversal = reversed(paid);

        centre.takes(event -> event.diskLow(false));
        advised(refund);
        bothFilesList(paid, pending, reversal, refund).andNobodyOwes();
    }
}
