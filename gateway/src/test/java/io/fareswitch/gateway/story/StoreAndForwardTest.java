package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.ECHO;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.OTHER_CARD;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.refund;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.notice;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** JT/T §5.1.3.2.4 and §5.1.3.3.8: an advice is the centre's to deliver once it has been accepted. */
class StoreAndForwardTest extends Story {
    @Test
    void adviceIsResentUnchangedUntilItIsAnswered() {
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        Frame first = nanjing.receives(copyOf(refund));

        centre.waits(RESEND.minus(INSTANT));
        nanjing.hearsNothing();
        centre.waits(INSTANT);
        nanjing.receives(again -> assertThat(again).isEqualTo(first));
        centre.waits(RESEND);
        nanjing.acknowledges(copyOf(refund));

        bothFilesList(refund).andOwes(shanghai, nanjing, FARE);
    }

    @Test
    void advicesWaitForAnEchoAndThenGoInOrder() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        nanjing.disconnects();
        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);

        nanjing.connects();
        Frame echo = nanjing.receives(notice(ECHO));
        Frame newest = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.hearsNothing();
        nanjing.approves(echo);

        Stream.of(reversal, refund, newest).forEach(advice -> nanjing.acknowledges(copyOf(advice)));
    }

    @Test
    void signOnReleasesAdvicesAsAnEchosAnswerDoes() {
        nanjing.disconnects();
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.connects();
        nanjing.receives(notice(ECHO));

        nanjing.signsOn();

        nanjing.acknowledges(copyOf(refund));
    }

    @Test
    void unansweredEchoIsRepeated() {
        nanjing.disconnects();
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.connects();
        nanjing.receives(notice(ECHO));

        centre.waits(RESEND);

        nanjing.acknowledges(notice(ECHO));
        nanjing.acknowledges(copyOf(refund));
    }

    @Test
    void memberSlowerThanTheResendIntervalStillGetsItsAdvices() {
        nanjing.disconnects();
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.connects();
        Frame first = nanjing.receives(notice(ECHO));
        centre.waits(RESEND);
        nanjing.receives(notice(ECHO));

        nanjing.approves(first);

        nanjing.acknowledges(copyOf(refund));
    }

    @Test
    void receiverNeedNotBeSignedOn() {
        nanjing.signsOff();

        advised(refund(NANJING_CARD, FARE));
    }

    @Test
    void advicesOutliveRestartsAndDaysUntilAnsweredAndNoLonger() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        Frame reversal = nanjing.receives(reversalOf(purchase, TIMEOUT));

        centre.restarts();
        emptyDaysPass(3);
        centre.restarts();
        nanjing.comesBack();
        nanjing.acknowledges(again -> assertThat(again).isEqualTo(reversal));

        centre.restarts();
        nanjing.connects();
        centre.waits(RESEND);
        nobodyHearsAnything();
    }

    @Test
    void answerThatCannotBeTrustedOrMatchedSettlesNothing() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);
        nanjing.receives(copyOf(reversal));

        nanjing.sendsWithBadMac(answer(reversal, APPROVED));
        nanjing.answers(reversal, BAD_MAC);
        nanjing.approves(reversal.with(11, "000007"));
        nanjing.approves(reversal.as("0220"));
        nanjing.sends(answer(reversal, APPROVED).with(4, "00000000020X"));
        hangzhou.approves(reversal);
        centre.waits(RESEND);

        nanjing.acknowledges(copyOf(reversal));
        bothFilesList(purchase, reversal).andNobodyOwes();
    }

    @Test
    void answerSettlesOnlyItsOwnAdvice() {
        Frame first = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.receives(copyOf(first));
        advised(refund(NANJING_CARD, FARE));

        centre.waits(RESEND);

        nanjing.acknowledges(copyOf(first));
    }

    /** Q/CUP 006.3 table 20, note j. */
    @Test
    void adviceClearsWhateverItsIssuerSaysAndEvenIfItSaysNothing() {
        Frame refused = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);
        nanjing.receivesAndAnswers(copyOf(refused), OTHER_CARD);
        nanjing.disconnects();
        Frame unheard = shanghai.gets(refund(NANJING_CARD, FARE), APPROVED);

        bothFilesList(refused, unheard)
                .responds(shanghai, "ACOM", APPROVED, APPROVED)
                .responds(nanjing, "ICOM", OTHER_CARD, "  ")
                .andOwes(shanghai, nanjing, 2 * FARE);
    }

    @Test
    void longBacklogArrivesWholeAndInOrder() {
        nanjing.disconnects();
        List<Frame> backlog = Stream.generate(() -> shanghai.gets(refund(NANJING_CARD, FARE), APPROVED))
                .limit(600)
                .toList();
        centre.restarts();

        nanjing.comesBack();

        backlog.forEach(refund -> nanjing.acknowledges(copyOf(refund)));
    }

    @Test
    void trackGoesWithARequestButIsNeverStoredOrJournalled() {
        String track = NANJING_CARD + "=29122011234567";
        Frame purchase = approved(purchase(NANJING_CARD, FARE).with(35, track));

        Frame reversal = shanghai.gets(reversal(purchase, TERMINAL_FAILED), APPROVED);

        nanjing.acknowledges(copyOf(reversal.without(35)));
        assertThat(centre.journalText()).contains(purchase.get(37)).doesNotContain("=29122011234567");
    }

    @Test
    void trackInChipDataIsNeverStoredOrJournalled() {
        String tag57 = "\127\010";
        Frame refund = shanghai.gets(refund(NANJING_CARD, FARE).with(55, tag57 + "TRACKTWO"), APPROVED);

        nanjing.acknowledges(copyOf(refund.with(55, tag57 + "00000000")));
        assertThat(centre.journalText()).contains(refund.get(37)).doesNotContain("TRACKTWO");
    }

    @Test
    void reversalOfAnAdviceWaitsUntilTheAdviceIsAnsweredAndHoldsUpNothingElse() {
        Frame held = approved(Drafts.preAuthorisation(NANJING_CARD, FARE));
        Frame completion = shanghai.gets(Drafts.completionAdvice(held, FARE), APPROVED);
        nanjing.receives(copyOf(completion));

        Frame reversal = shanghai.gets(reversal(completion, TERMINAL_FAILED), APPROVED);
        advised(refund(NANJING_CARD, FARE));
        centre.waits(RESEND);
        nanjing.acknowledges(copyOf(completion));
        nanjing.hearsNothing();

        centre.waits(RESEND);
        nanjing.acknowledges(copyOf(reversal));
    }
}
