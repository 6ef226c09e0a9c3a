package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.CUTOFF_END;
import static io.fareswitch.gateway.story.Codes.CUTOFF_START;
import static io.fareswitch.gateway.story.Codes.INVALID_RELATION;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.NOT_FOUND;
import static io.fareswitch.gateway.story.Codes.NO_SUCH_ISSUER;
import static io.fareswitch.gateway.story.Codes.TERMINAL_FAILED;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.copyOf;
import static io.fareswitch.gateway.story.Expectations.inSession;
import static io.fareswitch.gateway.story.Expectations.notice;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.Event;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** JT/T §5.1.1 and §5.1.2: the change of day, its window (table 3), and the sessions within a day (table 1). */
class CutoffTest extends Story {
    /** Figures 1 and 2. */
    @Test
    void scheduleOpensTheWindowAtElevenAndClosesItThreeMinutesLater() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));

        centre.waitsUntil(MONDAY.atTime(23, 0).minus(INSTANT));
        nobodyHearsAnything();
        centre.waits(INSTANT);
        everyoneIsTold(CUTOFF_START, MONDAY);
        centre.waits(WINDOW.minus(INSTANT));
        nobodyHearsAnything();
        centre.waits(INSTANT);
        everyoneIsTold(CUTOFF_END, MONDAY);

        centre.publishes(MONDAY)
                .lists(shanghai, "ACOM", purchase)
                .lists(nanjing, "ICOM", purchase)
                .andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void dayClosedByCommandIsNotClosedAgainByTheSchedule() {
        cutoff();

        centre.waitsUntil(TUESDAY.atTime(22, 59));
        nobodyHearsAnything();

        centre.waitsUntil(TUESDAY.atTime(23, 0));
        everyoneIsTold(CUTOFF_START, TUESDAY);
    }

    @Test
    void manualCutoffWaitsForItsCommand() throws IOException {
        given("timing.cutoff = 'manual'");

        centre.waits(Duration.ofDays(3));

        nobodyHearsAnything();
        assertThat(centre.openDay()).isEqualTo(MONDAY);
    }

    @Test
    void commandInTheWindowOrForAClosedDayDoesNothing() {
        cutoffBegins();
        centre.isOrderedToCutOff(TUESDAY);
        cutoffEnds();

        centre.isOrderedToCutOff(MONDAY);

        assertThat(centre.openDay()).isEqualTo(TUESDAY);
    }

    @Test
    void noticesAreNeitherStoredNorResent() {
        nanjing.disconnects();
        hangzhou.disconnects();
        suzhou.disconnects();
        centre.isOrderedToCutOff(MONDAY);
        centre.waits(Duration.ofHours(1));

        shanghai.receives(notice(CUTOFF_START));
        shanghai.receives(notice(CUTOFF_END));
        nanjing.connects();
        nobodyHearsAnything();
    }

    @Test
    void requestInTheWindowBelongsToTheNextDay() {
        cutoffBegins();

        Frame purchase = shanghai.sends(purchase(NANJING_CARD, FARE));
        nanjing.acknowledges(copyOf(purchase).andThen(settledOn(TUESDAY)));
        shanghai.receives(answerTo(purchase, APPROVED).andThen(settledOn(TUESDAY)));

        cutoffEnds().isEmpty();
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void answerInTheWindowKeepsItsRequestsDay() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        cutoffBegins();

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED).andThen(settledOn(MONDAY)));
        cutoffEnds()
                .lists(shanghai, "ACOM", purchase)
                .lists(nanjing, "ICOM", purchase)
                .andOwes(nanjing, shanghai, FARE);
        cutoff().isEmpty();
    }

    @Test
    void reversalInTheWindowKeepsItsOriginalsDay() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        cutoffBegins();
        centre.waits(WINDOW.minus(INSTANT));

        Frame reversal = shanghai.sends(reversal(purchase, TERMINAL_FAILED));

        shanghai.receives(answerTo(reversal, APPROVED).andThen(settledOn(MONDAY)));
        nanjing.acknowledges(copyOf(reversal).andThen(settledOn(MONDAY)));
        cutoffEnds()
                .lists(shanghai, "ACOM", purchase, reversal)
                .lists(nanjing, "ICOM", purchase, reversal)
                .andNobodyOwes();
        cutoff().isEmpty();
    }

    @Test
    void voidInFlightAtTheCutoffKeepsItsDayButANewOneIsRefused() {
        Frame first = approved(purchase(NANJING_CARD, FARE));
        Frame second = approved(purchase(NANJING_CARD, FARE));
        Frame itsVoid = inFlight(voidOf(first));
        cutoffBegins();

        shanghai.gets(voidOf(second), INVALID_RELATION);
        nanjing.approves(itsVoid);

        shanghai.receives(answerTo(itsVoid, APPROVED).andThen(settledOn(MONDAY)));
        cutoffEnds()
                .lists(shanghai, "ACOM", first, second, itsVoid)
                .lists(nanjing, "ICOM", first, second, itsVoid)
                .andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void closedDayTakesNoReversalOrVoidAndIsForgottenADayLater() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        cutoff();

        shanghai.gets(reversal(purchase, TERMINAL_FAILED), INVALID_RELATION);
        shanghai.gets(voidOf(purchase), INVALID_RELATION);
        cutoff().isEmpty();

        shanghai.gets(reversal(purchase, TERMINAL_FAILED), NOT_FOUND);
        shanghai.gets(voidOf(purchase), NOT_FOUND);
    }

    @Test
    void closedDayComesBeforeAlreadyVoided() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        approved(voidOf(purchase));
        cutoff();

        shanghai.gets(reversal(purchase, TERMINAL_FAILED), INVALID_RELATION);
        shanghai.gets(voidOf(purchase), INVALID_RELATION);
    }

    @Test
    void whatTheWindowLeavesUnfinishedFailsButTheNewDaysRequestsDoNot() throws IOException {
        given("timing.issuer_timeout = '10m'");
        Frame mondays = inFlight(purchase(NANJING_CARD, FARE));
        cutoffBegins();
        Frame tuesdays = inFlight(purchase(NANJING_CARD, FARE));

        centre.waits(WINDOW);
        shanghai.receives(answerTo(mondays, ISSUER_TIMED_OUT).andThen(settledOn(MONDAY)));
        nanjing.acknowledges(reversalOf(mondays, TIMEOUT).andThen(settledOn(MONDAY)));
        cutoffEnds().isEmpty();

        nanjing.approves(mondays);
        nanjing.acknowledges(reversalOf(mondays, LATE_ANSWER));
        nanjing.approves(tuesdays);
        shanghai.receives(answerTo(tuesdays, APPROVED));
        bothFilesList(tuesdays).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void approvalWithdrawnInTheWindowIsInItsOwnDaysFile() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        cutoffBegins();
        shanghai.losesItsLine();

        nanjing.approves(purchase);

        Frame reversal =
                nanjing.acknowledges(reversalOf(purchase, UNDELIVERABLE_ANSWER).andThen(settledOn(MONDAY)));
        cutoffEnds().lists(nanjing, "ICOM", purchase, reversal).andNobodyOwes();
        cutoff().isEmpty();
    }

    @Test
    void approvalFoundUndeliveredAfterItsDayHasClosedStands() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);

        centre.findsItsLastApprovalUndelivered();

        cutoff().isEmpty();
    }

    @Test
    void windowSurvivesARestart() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        cutoffBegins();

        centre.restartsAfter(Duration.ofMinutes(1));
        centre.cities().forEach(City::connects);

        Frame reversal = reversed(purchase);
        cutoffEnds()
                .lists(shanghai, "ACOM", purchase, reversal)
                .lists(nanjing, "ICOM", purchase, reversal)
                .andNobodyOwes();
    }

    @Test
    void requestBelongsToTheSessionOpenWhenItCame() throws IOException {
        given("timing.sessions = ['12:00', '18:00']");
        centre.waitsUntil(MONDAY.atTime(12, 0).minus(INSTANT));
        Frame morning = shanghai.sends(purchase(NANJING_CARD, FARE));
        centre.waits(INSTANT);
        Frame noon = shanghai.sends(purchase(NANJING_CARD, FARE));

        nanjing.acknowledges(copyOf(morning).andThen(inSession(1)));
        nanjing.acknowledges(copyOf(noon).andThen(inSession(2)));

        shanghai.receives(answerTo(morning, APPROVED).andThen(inSession(1)));
        shanghai.receives(answerTo(noon, APPROVED).andThen(inSession(2)));
        centre.waitsUntil(MONDAY.atTime(18, 0));
        sessionIs(3);
        bothFilesList(morning, noon).andOwes(nanjing, shanghai, 2 * FARE);
    }

    /** JT/T §6.2.2.2.7. */
    @Test
    void relatedMessagesCarryTheirOriginalsBatchNumber() {
        Frame toReverse = approved(purchase(NANJING_CARD, FARE));
        Frame toVoid = approved(purchase(NANJING_CARD, FARE));
        Frame toTimeOut = inFlight(purchase(NANJING_CARD, FARE));
        centre.takes(Event::sessionOrdered);

        Frame reversal = shanghai.sends(reversal(toReverse, TERMINAL_FAILED));
        shanghai.receives(answerTo(reversal, APPROVED).andThen(inSession(1)));
        nanjing.acknowledges(copyOf(reversal).andThen(inSession(1)));
        Frame itsVoid = shanghai.sends(voidOf(toVoid));
        nanjing.acknowledges(copyOf(itsVoid).andThen(inSession(1)));
        shanghai.receives(answerTo(itsVoid, APPROVED).andThen(inSession(1)));
        centre.waits(ISSUER_TIMEOUT);
        shanghai.receives(answerTo(toTimeOut, ISSUER_TIMED_OUT).andThen(inSession(1)));
        nanjing.acknowledges(reversalOf(toTimeOut, TIMEOUT).andThen(inSession(1)));

        sessionIs(2);
    }

    @Test
    void sessionOutlivesARestartAndEachDayBeginsWithTheFirst() throws IOException {
        centre.takes(Event::sessionOrdered);
        given("timing.sessions = ['12:00']");
        sessionIs(2);
        centre.waitsUntil(MONDAY.atTime(12, 0));
        sessionIs(3);

        centre.waitsUntil(MONDAY.atTime(23, 3));
        everyoneIsTold(CUTOFF_START, MONDAY);
        everyoneIsTold(CUTOFF_END, MONDAY);

        sessionIs(1);
        centre.waitsUntil(TUESDAY.atTime(12, 0));
        sessionIs(2);
    }

    private void sessionIs(int batch) {
        Frame probe = shanghai.sends(purchase(UNKNOWN_CARD, FARE));
        shanghai.receives(answerTo(probe, NO_SUCH_ISSUER).andThen(inSession(batch)));
    }
}
