package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ACQUIRER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.APPROVED;
import static io.fareswitch.gateway.story.Codes.CUTOFF_END;
import static io.fareswitch.gateway.story.Codes.CUTOFF_START;
import static io.fareswitch.gateway.story.Codes.ISSUER_TIMED_OUT;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.TIMEOUT;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.purchase;
import static io.fareswitch.gateway.story.Drafts.reversal;
import static io.fareswitch.gateway.story.Expectations.answerTo;
import static io.fareswitch.gateway.story.Expectations.reversalOf;
import static io.fareswitch.gateway.story.Expectations.settledOn;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deadlines, clocks that jump, and crashes. */
class TimeTest extends Story {
    @Test
    void answerJustBeforeTheDeadlineStands() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        centre.waits(ISSUER_TIMEOUT.minusNanos(1));

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED));
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1})
    void answerAtOrAfterTheDeadlineIsLateEvenIfItBeatsTheTimer(long nanosLate) {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        clock.slip(ISSUER_TIMEOUT.plusNanos(nanosLate));

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
        nanjing.acknowledges(reversalOf(purchase, LATE_ANSWER));
        cutoff().isEmpty();
    }

    @Test
    void hundredsFallingDueTogetherAllTimeOut() {
        List<Frame> purchases = Stream.generate(() -> inFlight(purchase(NANJING_CARD, FARE)))
                .limit(300)
                .toList();

        centre.waits(ISSUER_TIMEOUT);

        for (Frame purchase : purchases) {
            shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
            nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
        }
        cutoff().isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 1})
    void timeoutIgnoresTheWallClock(long hours) {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        clock.step(Duration.ofHours(hours));

        centre.waits(ISSUER_TIMEOUT.minus(INSTANT));
        nobodyHearsAnything();
        centre.waits(INSTANT);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
    }

    @Test
    void clockSetBackOverTheCutoffClosesNoDayTwice() {
        centre.waitsUntil(MONDAY.atTime(23, 1));
        everyoneIsTold(CUTOFF_START, MONDAY);

        clock.step(Duration.ofHours(-1));
        centre.waits(Duration.ofMinutes(2));
        everyoneIsTold(CUTOFF_END, MONDAY);

        centre.waitsUntil(TUESDAY.atTime(22, 59));
        assertThat(centre.openDay()).isEqualTo(TUESDAY);
    }

    @Test
    void clockSetForwardADayAndBackClosesOneDayAndKeepsTheTimeouts() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));

        clock.step(Duration.ofDays(1));
        centre.waits(ISSUER_TIMEOUT.minus(INSTANT));
        everyoneIsTold(CUTOFF_START, MONDAY);
        nobodyHearsAnything();
        centre.waits(INSTANT);
        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));

        clock.step(Duration.ofDays(-1));
        centre.waitsUntil(TUESDAY.atTime(22, 59));
        everyoneIsTold(CUTOFF_END, MONDAY);
        assertThat(centre.openDay()).isEqualTo(TUESDAY);
    }

    @Test
    void stoppedOnMondayAndStartedOnThursdayRunsTheMissedCutoffs() {
        Frame paid = approved(purchase(NANJING_CARD, FARE));
        Frame pending = inFlight(purchase(NANJING_CARD, FARE));

        centre.restartsAfter(Duration.ofDays(3));

        assertThat(centre.openDay()).isEqualTo(MONDAY.plusDays(3));
        centre.publishes(MONDAY)
                .lists(shanghai, "ACOM", paid)
                .lists(nanjing, "ICOM", paid)
                .andOwes(nanjing, shanghai, FARE);
        centre.publishes(TUESDAY).isEmpty();
        nanjing.comesBack();
        nanjing.acknowledges(reversalOf(pending, TIMEOUT).andThen(settledOn(MONDAY)));
        centre.waits(WINDOW);
        everyoneIsTold(CUTOFF_END, MONDAY.plusDays(2));
        centre.publishes(MONDAY.plusDays(2)).isEmpty();
    }

    @Test
    void requestInFlightAtACrashMayStillBeApproved() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        centre.restarts();
        centre.cities().forEach(City::connects);

        nanjing.approves(purchase);

        shanghai.receives(answerTo(purchase, APPROVED));
        bothFilesList(purchase).andOwes(nanjing, shanghai, FARE);
    }

    @Test
    void requestInFlightAtACrashIsNotSentAgainAndTimesOutOnTime() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        centre.restartsAfter(ISSUER_TIMEOUT.minus(INSTANT));
        centre.cities().forEach(City::connects);
        nobodyHearsAnything();

        centre.waits(INSTANT);

        shanghai.receives(answerTo(purchase, ISSUER_TIMED_OUT));
        nanjing.acknowledges(reversalOf(purchase, TIMEOUT));
        cutoff().isEmpty();
    }

    @Test
    void approvalAfterACrashIsReversedIfTheAcquirerIsNotBackYet() {
        Frame purchase = inFlight(purchase(NANJING_CARD, FARE));
        centre.restarts();
        nanjing.connects();

        nanjing.approves(purchase);

        Frame reversal = nanjing.acknowledges(reversalOf(purchase, UNDELIVERABLE_ANSWER));
        cutoff().lists(nanjing, "ICOM", purchase, reversal).andNobodyOwes();
    }

    @Test
    void approvalFromBeforeACrashCanBeReversedAfterIt() {
        Frame purchase = approved(purchase(NANJING_CARD, FARE));
        centre.restarts();
        centre.cities().forEach(City::connects);

        Frame reversal = advised(reversal(purchase, ACQUIRER_TIMED_OUT));

        bothFilesList(purchase, reversal).andNobodyOwes();
    }
}
