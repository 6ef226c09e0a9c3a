package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ALREADY_UNDONE;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED_IN_PART;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.authorisation;
import static io.fareswitch.gateway.story.Drafts.authorisationCodeOf;
import static io.fareswitch.gateway.story.Drafts.completion;
import static io.fareswitch.gateway.story.Drafts.completionAdvice;
import static io.fareswitch.gateway.story.Drafts.inquiry;
import static io.fareswitch.gateway.story.Drafts.originalDataOf;
import static io.fareswitch.gateway.story.Drafts.preAuthorisation;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.reversalOf;

import java.util.List;
import org.junit.jupiter.api.Test;

/** JT/T §5.1.2.2 and §6.5.2.2.2. Suzhou authorises online, and settles from its C file. */
class DualMessageTest extends Story {
    private static final String SETTLEMENT = "100";
    private static final String REFUND = "101";

    @Test
    void purchaseReachesTheIssuerAsAnAuthorisationAndSettlesByFile() {
        Frame purchase = authorised(purchase(SUZHOU_CARD, FARE));

        cutoff().lists(shanghai, "ACOM", purchase)
                .records(suzhou, "C", List.of(SETTLEMENT), purchase)
                .andOwes(suzhou, shanghai, FARE);
    }

    @Test
    void partialReversalLeavesTheRestToSettle() {
        Frame purchase = authorised(purchase(SUZHOU_CARD, yuan("10.00")));

        Frame partial =
                shanghai.gets(reversal(purchase, TERMINAL_FAILED_IN_PART).withFen(yuan("3.00")), APPROVED);

        suzhou.acknowledges(copyOf(partial.with(90, originalDataOf(purchase.as("0100")))));
        cutoff().lists(shanghai, "ACOM", purchase, partial)
                .records(suzhou, "C", List.of(SETTLEMENT), purchase.withFen(yuan("7.00")))
                .andOwes(suzhou, shanghai, yuan("7.00"));
    }

    @Test
    void completionAndRefundReachTheIssuerOnlyByFile() {
        Frame held = authorised(preAuthorisation(SUZHOU_CARD, yuan("15.00")));
        suzhou.disconnects();

        Frame completion = shanghai.gets(completion(held, yuan("4.00")), APPROVED);
        Frame refund = shanghai.gets(refund(SUZHOU_CARD, yuan("1.00")), APPROVED);

        suzhou.connects();
        cutoff().lists(shanghai, "ACOM", completion, refund)
                .records(suzhou, "C", List.of(SETTLEMENT, REFUND), completion, refund)
                .andOwes(suzhou, shanghai, yuan("3.00"));
    }

    @Test
    void issuerNeverHearsOfCompletionsThatWereUndone() {
        Frame held = authorised(preAuthorisation(SUZHOU_CARD, FARE));

        Frame first = shanghai.gets(completion(held, FARE), APPROVED);
        Frame itsVoid = shanghai.gets(voidOf(first), APPROVED);
        Frame second = shanghai.gets(completion(held, FARE), APPROVED);
        Frame reversal = shanghai.gets(reversal(second, TERMINAL_FAILED), APPROVED);

        cutoff().lists(shanghai, "ACOM", first, itsVoid, second, reversal).andNobodyOwes();
    }

    @Test
    void inquiryReachesTheIssuerAsA0100() {
        Frame inquiry = authorised(inquiry(SUZHOU_CARD));

        cutoff().lists(shanghai, "ACOM", inquiry).andNobodyOwes();
    }

    @Test
    void voidNamesTheAuthorisationAndLeavesNothingToSettle() {
        Frame purchase = authorised(purchase(SUZHOU_CARD, FARE));

        Frame itsVoid = shanghai.sends(voidOf(purchase));

        suzhou.acknowledges(copyOf(itsVoid.as("0100")
                .with(38, authorisationCodeOf(purchase))
                .with(90, originalDataOf(purchase.as("0100")))));
        shanghai.receives(answerTo(itsVoid, APPROVED));
        cutoff().lists(shanghai, "ACOM", purchase, itsVoid).andNobodyOwes();
    }

    @Test
    void reversalNamesTheAuthorisationAndLeavesNothingToSettle() {
        Frame purchase = authorised(purchase(SUZHOU_CARD, FARE));

        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);

        suzhou.acknowledges(copyOf(reversal.with(90, originalDataOf(purchase.as("0100")))));
        cutoff().lists(shanghai, "ACOM", purchase, reversal).andNobodyOwes();
    }

    @Test
    void centresReversalsNameTheAuthorisation() {
        Frame purchase = shanghai.sends(purchase(SUZHOU_CARD, FARE));
        Frame authorisation = suzhou.receives(copyOf(purchase.as("0100")));

        centre.waits(ISSUER_TIMEOUT);
        suzhou.approves(authorisation);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        suzhou.acknowledges(reversalOf(authorisation, TIMEOUT));
        suzhou.acknowledges(reversalOf(authorisation, LATE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void approvalThatCannotBeDeliveredIsNotSettled() {
        Frame purchase = shanghai.sends(purchase(SUZHOU_CARD, FARE));
        shanghai.losesItsLine();

        Frame authorisation = suzhou.acknowledges(copyOf(purchase.as("0100")));

        suzhou.acknowledges(reversalOf(authorisation, UNDELIVERABLE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void acquirersAuthorisationClearsOnlyWithItsSettlementAdvice() {
        Frame authorisation = approved(authorisation(NANJING_CARD, FARE));
        cutoff().isEmpty();

        Frame settlement = advised(completionAdvice(authorisation, FARE));

        bothFilesList(settlement).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void acquirersAuthorisationMayBeVoidedOrReversed() {
        Frame voided = approved(authorisation(NANJING_CARD, FARE));
        reversed(approved(voidOf(voided)));
        approved(voidOf(voided));
        Frame reversed = approved(authorisation(NANJING_CARD, FARE));
        reversed(reversed);

        shanghai.gets(completionAdvice(voided, FARE), ALREADY_UNDONE);
        shanghai.gets(completionAdvice(reversed, FARE), ALREADY_UNDONE);
        cutoff().isEmpty();
    }

    private Frame authorised(Frame draft) {
        Frame request = shanghai.sends(draft);
        suzhou.acknowledges(copyOf(request.as("0100")));
        shanghai.receives(answerTo(request, APPROVED));
        return request;
    }
}
