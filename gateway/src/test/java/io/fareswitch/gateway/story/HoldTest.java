package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ALREADY_UNDONE;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.APPROVED_IN_PART;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.OTHER_AMOUNT;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED_IN_PART;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.authorisationCodeOf;
import static io.fareswitch.gateway.story.Drafts.completion;
import static io.fareswitch.gateway.story.Drafts.completionAdvice;
import static io.fareswitch.gateway.story.Drafts.preAuthorisation;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.welcomingPart;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.field;
import static io.fareswitch.gateway.story.Expectations.reversalOf;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pre-authorisation's hold: its void, its completion, their reversals, and its expiry. */
class HoldTest extends Story {
    private static final long HELD = yuan("15.00");
    private static final long RIDE = yuan("4.00");

    private Frame held;

    @BeforeEach
    void holderHasEnteredTheStation() {
        held = approved(preAuthorisation(NANJING_CARD, HELD));
    }

    @Test
    void holdAloneClearsNothing() {
        cutoff().isEmpty();
    }

    @Test
    void completionMayBeForLessAndFromAnotherTerminal() {
        Frame completion = approved(completion(held, RIDE).with(41, "EXIT0007"));

        bothFilesList(completion).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void completionMayNotBeForMore() {
        shanghai.gets(completion(held, HELD + 1), OTHER_AMOUNT);
        shanghai.gets(completionAdvice(held, HELD + 1), OTHER_AMOUNT);

        approved(completion(held, HELD));
    }

    /** JT/T table 18. */
    @Test
    void holdIsFoundByCardCodeAndMerchantAndOnlyByItsAcquirer() {
        Frame completion = completion(held, RIDE);

        shanghai.gets(completion.with(2, "3104820000000000099"), NOT_FOUND);
        shanghai.gets(completion.with(38, "B00001"), NOT_FOUND);
        shanghai.gets(completion.without(38), NOT_FOUND);
        shanghai.gets(completion.with(42, "290000041110002"), NOT_FOUND);
        hangzhou.gets(completion, NOT_FOUND);
    }

    @Test
    void completionClearsOnItsOwnDayHoweverManyRestartsLater() {
        emptyDaysPass(3);
        centre.restarts();
        centre.cities().forEach(City::connects);

        Frame completion = approved(completion(held, RIDE));

        bothFilesList(completion).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void completionAdviceIsAcceptedWhileTheIssuerIsDown() {
        nanjing.disconnects();

        Frame advice = shanghai.gets(completionAdvice(held, RIDE), APPROVED);
        shanghai.gets(advice, APPROVED);

        nanjing.comesBack();
        nanjing.acknowledges(copyOf(advice));
        bothFilesList(advice).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void completedHoldTakesNothingMore() {
        Frame completion = inFlight(completion(held, RIDE));
        holdIsSpent();
        shanghai.gets(reversal(held, TERMINAL_FAILED), ALREADY_UNDONE);

        nanjing.approves(completion);

        shanghai.receives(answerTo(completion, APPROVED));
        holdIsSpent();
        shanghai.gets(reversal(held, TERMINAL_FAILED), ALREADY_UNDONE);
        bothFilesList(completion).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void completionThatFailsInAnyWayLeavesTheHoldOpen() {
        answered(completion(held, RIDE), NO_FUNDS);
        timedOut(completion(held, RIDE));
        reversed(inFlight(completion(held, RIDE)));
        nanjing.losesItsLine();
        shanghai.gets(completion(held, RIDE), ISSUER_UNAVAILABLE);
        nanjing.connects();

        Frame completion = approved(completion(held, RIDE));

        bothFilesList(completion).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void reversedCompletionReopensTheHold() {
        Frame request = approved(completion(held, RIDE));
        Frame first = reversed(request);
        Frame advice = advised(completionAdvice(held, RIDE));
        Frame second = reversed(advice);

        Frame last = approved(completion(held, HELD));

        bothFilesList(request, first, advice, second, last).andOwes(nanjing, shanghai, HELD);
    }

    @Test
    void voidedCompletionReopensTheHoldOnceTheVoidIsApproved() {
        Frame first = approved(completion(held, HELD));
        Frame itsVoid = inFlight(voidOf(first));
        holdIsSpent();
        nanjing.approves(itsVoid);
        shanghai.receives(answerTo(itsVoid, APPROVED));

        Frame second = approved(completion(held, RIDE));

        shanghai.gets(reversal(itsVoid, TERMINAL_FAILED), ALREADY_UNDONE);
        bothFilesList(first, itsVoid, second).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void reversingACompletionsVoidRestoresTheCompletion() {
        Frame completion = approved(completion(held, RIDE));
        Frame itsVoid = approved(voidOf(completion));

        Frame reversal = reversed(itsVoid);

        holdIsSpent();
        bothFilesList(completion, itsVoid, reversal).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void voidReleasesTheWholeHoldEvenOnALaterDay() {
        emptyDaysPass(2);

        shanghai.gets(voidOf(held).withFen(RIDE), OTHER_AMOUNT);
        approved(voidOf(held));

        holdIsSpent();
        cutoff().isEmpty();
    }

    @Test
    void voidThatIsReversedOrTimesOutLeavesTheHoldOpen() {
        reversed(approved(voidOf(held)));
        timedOut(voidOf(held));

        Frame completion = approved(completion(held, RIDE));

        bothFilesList(completion).andOwes(nanjing, shanghai, RIDE);
    }

    @Test
    void reversedHoldCannotBeCompleted() {
        reversed(held);

        holdIsSpent();
        cutoff().isEmpty();
    }

    @Test
    void partialReversalLeavesTheRestHeld() {
        advised(reversal(held, TERMINAL_FAILED_IN_PART).withFen(HELD - RIDE));

        shanghai.gets(completion(held, RIDE + 1), OTHER_AMOUNT);
        approved(completion(held, RIDE));
    }

    @Test
    void partialApprovalHoldsOnlyThePart() {
        Frame part = inFlight(welcomingPart(preAuthorisation(NANJING_CARD, HELD)));
        nanjing.sends(answer(part, APPROVED_IN_PART).withFen(RIDE));
        shanghai.receives(answerTo(part, APPROVED_IN_PART));

        shanghai.gets(completion(part, RIDE + 1), OTHER_AMOUNT);
        approved(completion(part, RIDE));
    }

    @Test
    void lateApprovalHoldsNothing() {
        Frame late = timedOut(preAuthorisation(NANJING_CARD, HELD));

        nanjing.approves(late);

        nanjing.acknowledges(reversalOf(late, LATE_ANSWER));
        shanghai.gets(completion(late, RIDE), NOT_FOUND);
    }

    @Test
    void approvalThatCannotBeDeliveredHoldsNothing() {
        Frame lost = inFlight(preAuthorisation(NANJING_CARD, HELD));
        shanghai.losesItsLine();

        nanjing.approves(lost);

        nanjing.acknowledges(reversalOf(lost, UNDELIVERABLE_ANSWER));
        shanghai.connects();
        shanghai.gets(completion(lost, RIDE), ALREADY_UNDONE);
        cutoff().isEmpty();
    }

    @Test
    void twoHoldsUnderOneCodeTakeTwoCompletions() {
        Frame twin = inFlight(preAuthorisation(NANJING_CARD, HELD));
        nanjing.sends(answer(twin, APPROVED).with(38, authorisationCodeOf(held)));
        shanghai.receives(answerTo(twin, APPROVED));

        approved(completion(held, RIDE));
        approved(completion(held, RIDE));

        holdIsSpent();
    }

    @Test
    void holdExpiresAfterItsLastDayAndIsForgottenAWeekLater() throws IOException {
        given("timing.pre_authorisation_days = 2");
        Frame used = approved(preAuthorisation(NANJING_CARD, HELD));
        held = approved(preAuthorisation(NANJING_CARD, HELD));
        emptyDaysPass(2);
        Frame onTheLastDay = approved(completion(used, RIDE));
        bothFilesList(onTheLastDay).andOwes(nanjing, shanghai, RIDE);

        holdIsSpent();
        emptyDaysPass(6);
        holdIsSpent();

        emptyDaysPass(1);
        shanghai.gets(completion(held, RIDE), NOT_FOUND);
    }

    @Test
    void takenHoldIsForgottenWithTheCompletionThatTookIt() {
        approved(completion(held, RIDE));

        cutoff();
        holdIsSpent();

        cutoff();
        shanghai.gets(completion(held, RIDE), NOT_FOUND);
    }

    @Test
    void holdReopenedInTheWindowLivesOn() {
        Frame completion = approved(completion(held, RIDE));
        cutoffBegins();
        reversed(completion);
        cutoffEnds();
        emptyDaysPass(3);

        approved(completion(held, RIDE));
    }

    /** JT/T table A.1, code 22. */
    private void holdIsSpent() {
        shanghai.gets(completion(held, RIDE), ALREADY_UNDONE);
        shanghai.gets(completionAdvice(held, RIDE), ALREADY_UNDONE);
        shanghai.gets(voidOf(held), ALREADY_UNDONE);
    }

    @Test
    void approvalBeyondTheLimitOfAlikeHoldsIsDroppedAndReversed() {
        for (int holds = 0; holds < 128; holds++) {
            Frame alike = inFlight(preAuthorisation(NANJING_CARD, HELD));
            nanjing.sends(answer(alike, APPROVED).with(38, "ALWAYS"));
            shanghai.receives(field(39, APPROVED));
        }
        Frame oneTooMany = inFlight(preAuthorisation(NANJING_CARD, HELD));

        nanjing.sends(answer(oneTooMany, APPROVED).with(38, "ALWAYS"));
        shanghai.hearsNothing();
        centre.waits(ISSUER_TIMEOUT);

        shanghai.receives(answerTo(oneTooMany, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(oneTooMany, TIMEOUT));
    }
}
