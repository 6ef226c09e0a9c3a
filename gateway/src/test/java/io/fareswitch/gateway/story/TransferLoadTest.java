package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.BAD_ANSWER_MAC;
import static io.fareswitch.gateway.story.Codes.BAD_MAC;
import static io.fareswitch.gateway.story.Codes.CREDIT_DECLINED;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.ISSUER_UNAVAILABLE;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_FUNDS;
import static io.fareswitch.gateway.story.Codes.NO_SUCH_ISSUER;
import static io.fareswitch.gateway.story.Codes.OTHER_CARD;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TERMINAL_UNREACHABLE;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_CREDIT;
import static io.fareswitch.gateway.story.Drafts.answer;
import static io.fareswitch.gateway.story.Drafts.authorisationCodeOf;
import static io.fareswitch.gateway.story.Drafts.creditOf;
import static io.fareswitch.gateway.story.Drafts.debitOf;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.transferLoad;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.field;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * JT/T §5.1.3.4.2, figures 21 to 38: at a terminal of Shanghai's, an account in Nanjing pays for a load of a Hangzhou
 * card. In figure 20 the centre hears nothing.
 */
class TransferLoadTest extends Story {
    private static final long LOAD = yuan("50.00");
    private static final Frame DRAFT = transferLoad(NANJING_CARD, HANGZHOU_CARD, LOAD);

    @Test
    void payerIsDebitedThenPayeeCreditedAndEachPartyHasALine() {
        Frame load = loaded();

        isCleared(load);
    }

    @Test
    void oneMemberMayBeBothPayerAndPayee() {
        Frame load = shanghai.sends(transferLoad(NANJING_CARD, "3104820000000000099", LOAD));
        Frame debit = nanjing.acknowledges(copyOf(debitOf(load)));
        Frame credit = nanjing.receives(copyOf(creditOf(load)));

        nanjing.approves(debit);
        shanghai.hearsNothing();
        nanjing.approves(credit);

        shanghai.receives(answerTo(load, APPROVED));
        cutoff().lists(shanghai, "ALTR", load)
                .lists(nanjing, "OLTR", debitOf(load))
                .lists(nanjing, "ILTR", creditOf(load))
                .andNobodyOwes();
    }

    @Test
    void unknownPayerOrPayeeIsDeclinedBeforeAnyDebit() {
        shanghai.gets(transferLoad(UNKNOWN_CARD, HANGZHOU_CARD, LOAD), NO_SUCH_ISSUER);
        shanghai.gets(transferLoad(NANJING_CARD, UNKNOWN_CARD, LOAD), NO_SUCH_ISSUER);
    }

    @Test
    void payersDeclineEndsIt() {
        Frame load = debiting();

        nanjing.answers(debitOf(load), NO_FUNDS);

        shanghai.receives(answerTo(load, NO_FUNDS));
        cutoff().isEmpty();
    }

    @Test
    void payeeCannotApproveBeforeItIsAskedNorSeeThePayersTrack() {
        Frame load = shanghai.sends(DRAFT.with(35, NANJING_CARD + "=2912201"));

        hangzhou.approves(creditOf(load));
        shanghai.hearsNothing();

        nanjing.acknowledges(copyOf(debitOf(load)));
        hangzhou.receives(copyOf(creditOf(load).without(35)));
    }

    /** Figure 21. */
    @Test
    void reversalOfALoadThatNeverArrivedIsNotFound() {
        shanghai.gets(reversal(shanghai.writes(DRAFT), ACQUIRER_TIMED_OUT), NOT_FOUND);

        cutoff().isEmpty();
    }

    /** Figure 22, found out on writing and then known beforehand. */
    @Test
    void unreachablePayerIsNamedInField121() {
        nanjing.losesItsLine();

        shanghai.receives(answerTo(shanghai.sends(DRAFT), ISSUER_UNAVAILABLE).andThen(field(121, "A")));
        shanghai.receives(answerTo(shanghai.sends(DRAFT), ISSUER_UNAVAILABLE).andThen(field(121, "A")));

        nanjing.connects();
        cutoff().isEmpty();
    }

    /** Figure 23. */
    @Test
    void debitLostOnItsWayTimesOutAndIsReversed() {
        Frame load = timesOut(debiting());

        nanjing.receivesAndAnswers(reversalOf(debitOf(load), TIMEOUT), NOT_FOUND);

        cutoff().isEmpty();
    }

    /** Figure 24. */
    @Test
    void payerThatCouldNotAnswerGetsTheReversalWhenItIsBack() {
        Frame load = debiting();
        nanjing.disconnects();
        timesOut(load);

        nanjing.comesBack();

        nanjing.receivesAndAnswers(reversalOf(debitOf(load), TIMEOUT), INVALID_RELATION);
        cutoff().isEmpty();
    }

    /** Figure 25. */
    @Test
    void payersLostApprovalTimesOutAndNothingClears() {
        Frame load = timesOut(debiting());

        nanjing.acknowledges(reversalOf(debitOf(load), TIMEOUT));

        cutoff().isEmpty();
    }

    /** Figure 26. */
    @Test
    void payersLateApprovalIsReversedAndItsLateDeclineDropped() {
        Frame load = timesOut(debiting());
        nanjing.acknowledges(reversalOf(debitOf(load), TIMEOUT));

        nanjing.answers(debitOf(load), NO_FUNDS);
        nobodyHearsAnything();
        nanjing.approves(debitOf(load));

        nanjing.acknowledges(reversalOf(debitOf(load), LATE_ANSWER));
        cutoff().isEmpty();
    }

    /** Figure 27. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void unreachablePayeeIsNamedInField121AndTheDebitReversed(boolean knownBeforehand) {
        if (knownBeforehand) {
            hangzhou.disconnects();
        } else {
            hangzhou.losesItsLine();
        }
        Frame load = debiting();

        nanjing.approves(debitOf(load));

        shanghai.receives(answerTo(load, ISSUER_UNAVAILABLE).andThen(field(121, "B")));
        hangzhou.connects();
        debitIsReversed(load, UNDELIVERABLE_CREDIT);
    }

    /** Figures 28 and 30, which look the same from the centre. */
    @Test
    void lostCreditOrItsLostAnswerTimesOutAndTheDebitIsReversed() {
        Frame load = timesOut(crediting());

        debitIsReversed(load, TIMEOUT);
    }

    /** Figure 29. */
    @Test
    void payeeThatCouldNotAnswerIsSentNothingWhenItIsBack() {
        Frame load = crediting();
        hangzhou.disconnects();
        timesOut(load);

        hangzhou.connects();

        debitIsReversed(load, TIMEOUT);
    }

    /** Figure 31. */
    @Test
    void payeesLateApprovalIsDropped() {
        Frame load = timesOut(crediting());

        hangzhou.approves(creditOf(load));

        debitIsReversed(load, TIMEOUT);
    }

    /** Figure 32. */
    @Test
    void approvalThatCannotBeDeliveredReversesTheDebitAlone() {
        Frame load = crediting();
        shanghai.losesItsLine();

        hangzhou.approves(creditOf(load));

        shanghai.connects();
        shanghai.gets(reversal(load, ACQUIRER_TIMED_OUT), INVALID_RELATION);
        debitIsReversed(load, UNDELIVERABLE_ANSWER);
    }

    /** Figures 33 and 34: the acquirer misses the answer, or drops it as late. */
    @Test
    void acquirersTimeoutReversesTheDebitAlone() {
        acquirerReverses(loaded(), ACQUIRER_TIMED_OUT);
    }

    /** Figures 35 and 36. */
    @Test
    void approvalThatDoesNotReachTheTerminalReversesTheDebitAlone() {
        acquirerReverses(loaded(), TERMINAL_UNREACHABLE);
    }

    /** Figure 37. */
    @Test
    void cardThatCouldNotBeWrittenReversesTheDebitAlone() {
        acquirerReverses(loaded(), TERMINAL_FAILED);
    }

    /** Figure 38. */
    @Test
    void payeesDeclineIsPassedOnAndTheDebitReversed() {
        Frame load = crediting();

        hangzhou.answers(creditOf(load), OTHER_CARD);

        shanghai.receives(answerTo(load, OTHER_CARD));
        debitIsReversed(load, CREDIT_DECLINED);
    }

    @Test
    void payersApprovalWithABadMacIsReversedAndThePayeeNeverAsked() {
        Frame load = debiting();

        nanjing.sendsWithBadMac(answer(debitOf(load), APPROVED));

        shanghai.receives(answerTo(load, BAD_MAC));
        debitIsReversed(load, BAD_ANSWER_MAC);
    }

    @ParameterizedTest
    @ValueSource(strings = {APPROVED, OTHER_CARD})
    void payeesAnswerWithABadMacReversesTheDebit(String code) {
        Frame load = crediting();

        hangzhou.sendsWithBadMac(answer(creditOf(load), code));

        shanghai.receives(answerTo(load, BAD_MAC));
        debitIsReversed(load, BAD_ANSWER_MAC);
    }

    @Test
    void reversalThatOvertakesTheDebitKeepsThePayeeOutOfIt() {
        Frame load = debiting();
        nanjing.acknowledges(copyOf(debitOf(shanghai.gets(reversal(load, ACQUIRER_TIMED_OUT), APPROVED))));

        nanjing.approves(debitOf(load));

        nanjing.acknowledges(reversalOf(debitOf(load), LATE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void reversalThatOvertakesTheCreditReversesTheDebit() {
        Frame load = crediting();

        acquirerReverses(load, ACQUIRER_TIMED_OUT);

        hangzhou.approves(creditOf(load));
        nobodyHearsAnything();
    }

    @Test
    void eachLegHasItsOwnTimeout() {
        Frame load = debiting();
        centre.waits(ISSUER_TIMEOUT.minus(INSTANT));
        nanjing.approves(debitOf(load));
        centre.waits(ISSUER_TIMEOUT.minus(INSTANT));

        hangzhou.acknowledges(copyOf(creditOf(load)));

        shanghai.receives(answerTo(load, APPROVED));
    }

    @Test
    void loadSurvivesACrashDuringEachLeg() {
        Frame load = debiting();
        centre.restarts();
        centre.cities().forEach(City::connects);
        nanjing.approves(debitOf(load));
        hangzhou.receives(copyOf(creditOf(load)));
        centre.restarts();
        centre.cities().forEach(City::connects);

        hangzhou.approves(creditOf(load));

        shanghai.receives(answerTo(load, APPROVED));
        isCleared(load);
    }

    @Test
    void longCrashReversesADebitInFlightAndOneAlreadyMade() {
        Frame first = debiting();
        Frame second = crediting();
        centre.restartsAfter(Duration.ofMinutes(5));

        nanjing.comesBack();

        nanjing.acknowledges(reversalOf(debitOf(first), TIMEOUT));
        debitIsReversed(second, TIMEOUT);
    }

    @Test
    void creditLeftUnfinishedByTheWindowIsReversedInItsOwnDay() throws IOException {
        given("timing.issuer_timeout = '10m'");
        Frame load = debiting();
        cutoffBegins();
        inFlight(purchase(NANJING_CARD, FARE));
        nanjing.approves(debitOf(load));
        hangzhou.receives(copyOf(creditOf(load)).andThen(settledOn(MONDAY)));

        centre.waits(WINDOW);

        shanghai.receives(answerTo(load, ISSUER_TIMED_OUT));
        Frame reversal = nanjing.acknowledges(reversalOf(debitOf(load), TIMEOUT));
        cutoffEnds().lists(nanjing, "OLTR", debitOf(load), reversal).andNobodyOwes();
    }

    private Frame debiting() {
        Frame load = shanghai.sends(DRAFT);
        nanjing.receives(copyOf(debitOf(load)));
        return load;
    }

    private Frame crediting() {
        Frame load = debiting();
        hangzhou.hearsNothing();
        nanjing.approves(debitOf(load));
        hangzhou.receives(copyOf(creditOf(load)));
        return load;
    }

    private Frame loaded() {
        Frame load = crediting();
        shanghai.hearsNothing();
        hangzhou.approves(creditOf(load));
        shanghai.receives(answerTo(load, APPROVED));
        return load;
    }

    private Frame timesOut(Frame load) {
        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(load, ISSUER_TIMED_OUT));
        return load;
    }

    private void isCleared(Frame load) {
        cutoff().lists(shanghai, "ALTR", load)
                .lists(nanjing, "OLTR", debitOf(load))
                .lists(hangzhou, "ILTR", creditOf(load))
                .andOwes(nanjing, hangzhou, LOAD);
    }

    private void debitIsReversed(Frame load, String reason) {
        Frame reversal =
                nanjing.acknowledges(reversalOf(debitOf(load), reason).andThen(field(38, authorisationCodeOf(load))));
        onlyThePayersFileShows(load, reversal);
    }

    private void acquirerReverses(Frame load, String reason) {
        Frame reversal = shanghai.gets(reversal(load, reason), APPROVED);
        onlyThePayersFileShows(load, nanjing.acknowledges(copyOf(debitOf(reversal))));
    }

    /** Of the three files, table 60 gives reversals to the payer's alone. */
    private void onlyThePayersFileShows(Frame load, Frame reversal) {
        cutoff().lists(nanjing, "OLTR", debitOf(load), reversal).andNobodyOwes();
    }

    @Test
    void acquirerIsToldThePayersAuthorisationCode() {
        Frame load = crediting();

        hangzhou.sends(answer(creditOf(load), APPROVED).with(38, "PAYEE1"));

        shanghai.receives(answerTo(load, APPROVED).andThen(field(38, authorisationCodeOf(debitOf(load)))));
    }
}
