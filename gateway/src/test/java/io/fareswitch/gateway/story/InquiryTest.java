package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.inquiry;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.verification;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Balance inquiries and account verification, which move no money and so are never reversed (JT/T §6.6.1). */
class InquiryTest extends Story {
    static Stream<Frame> inquiries() {
        return Stream.of(inquiry(NANJING_CARD), inquiry(NANJING_CARD).as("0100"), verification(NANJING_CARD));
    }

    /** JT/T table 59. */
    @Test
    void balanceIsPassedOnAndTheInquiryIsALineOfNoAmount() {
        Frame inquiry = inFlight(inquiry(NANJING_CARD));

        Frame answer =
                nanjing.sends(answer(inquiry, APPROVED).with(54, "1001156C000000012345" + "1002156C000000012345"));

        shanghai.receives(copyOf(answer));
        bothFilesList(inquiry).andNobodyOwes();
    }

    @Test
    void amountInAnInquiryMovesNoMoney() {
        Frame inquiry = approved(inquiry(NANJING_CARD).withFen(FARE));

        bothFilesList(inquiry.withFen(0)).andNobodyOwes();
    }

    @Test
    void verificationIsInNoFile() {
        approved(verification(NANJING_CARD));

        cutoff().isEmpty();
    }

    @ParameterizedTest
    @MethodSource("inquiries")
    void neitherATimeoutNorALateApprovalIsReversed(Frame draft) {
        Frame inquiry = inFlight(draft);

        centre.waits(ISSUER_TIMEOUT);
        nanjing.approves(inquiry);

        shanghai.receives(answerTo(inquiry, ISSUER_TIMED_OUT));
        cutoff().isEmpty();
    }

    @ParameterizedTest
    @MethodSource("inquiries")
    void neitherABadMacNorAnUndeliverableAnswerIsReversed(Frame draft) {
        Frame first = inFlight(draft);
        Frame second = inFlight(draft);

        nanjing.sendsWithBadMac(answer(first, APPROVED));
        shanghai.receives(answerTo(first, BAD_MAC));
        shanghai.losesItsLine();
        nanjing.approves(second);

        nobodyHearsAnything();
    }

    @ParameterizedTest
    @MethodSource("inquiries")
    void reversalOfOneIsNoTransaction(Frame draft) {
        shanghai.isRejected(
                reversal(approved(draft), ACQUIRER_TIMED_OUT).withFen(FARE).with(49, "156"), "09990");
    }
}
