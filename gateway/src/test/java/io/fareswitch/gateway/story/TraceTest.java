package io.fareswitch.gateway.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.entry.Query;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.moment.Moment;
import io.fareswitch.replay.trace.Tracer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What an auditor is told of the stories that the other tests play. */
class TraceTest extends FileStory {
    private List<String> told(Query query) {
        History history = new History(centre.storage());
        return new Tracer(centre.storage(), folder.resolve("index"), Progress.NONE)
                .find(query, history.firstDay(), history.lastDay(), 10).stream()
                        .map(story -> story.steps().stream()
                                .map(step -> step.sentences() + " " + step.filings())
                                .collect(Collectors.joining("\n")))
                        .toList();
    }

    private String storyOf(Frame message) {
        List<String> stories = told(new Query("", "", message.get(11), ""));
        assertThat(stories).hasSize(1);
        return stories.get(0);
    }

    @Test
    void voidAndItsReversalAreOneStoryFromWhicheverEnd() {
        Frame purchase = approved(Drafts.purchase(NANJING_CARD, FARE));
        approved(Drafts.purchase(NANJING_CARD, FARE));
        Frame voided = approved(Drafts.voidOf(purchase));
        Frame reversal = reversed(voided);
        cutoff();

        assertThat(storyOf(purchase))
                .isEqualTo(storyOf(reversal))
                .containsSubsequence(
                        "a purchase of",
                        "ACOM line 1",
                        "a purchase void of",
                        "That voids the purchase",
                        "ACOM line 3",
                        "a reversal of",
                        "the purchase stands again",
                        "ACOM line 4")
                .doesNotContain("ACOM line 2");
    }

    @Test
    void completionDaysLaterLeadsBackToItsHold() {
        Frame held = approved(Drafts.preAuthorisation(NANJING_CARD, 900));
        cutoff();
        emptyDaysPass(3);
        Frame completion = approved(Drafts.completion(held, 700));

        assertThat(storyOf(completion))
                .containsSubsequence(
                        "a pre-authorisation of 9.00",
                        "is held through",
                        "a completion of 7.00",
                        "when 20261225 is closed");
    }

    @Test
    void refusedReversalAndRefundBeyondTheEnginesMemoryJoinTheirOriginal() {
        Frame purchase = approved(Drafts.purchase(NANJING_CARD, FARE));
        cutoff();
        shanghai.gets(Drafts.reversal(purchase, Codes.TERMINAL_FAILED), Codes.INVALID_RELATION);
        emptyDaysPass(4);
        Frame refund = advised(Drafts.refund(purchase, 50));

        assertThat(storyOf(refund))
                .containsSubsequence("a purchase of 2.00", "refused it with 12 (", "a refund of 0.50");
    }

    @Test
    void suspectIsFollowedThroughItsRulingAndItsCopy() throws IOException {
        onf(Records.with(purse(1), 269 + 64, "00000000"), purse(2));
        clears(1);
        rules(Ruling.Action.SETTLE, ride(1));
        fh(line(1));
        clears(1);

        assertThat(told(new Query("1", "", "", "")))
                .singleElement()
                .asString()
                .containsSubsequence(
                        "in FILE1",
                        "held it as a suspect: its TAC",
                        "let the suspect clear",
                        "netFen=" + TO_ACQUIRER,
                        "20261222/INF26122251C record 1",
                        "in FILE2",
                        "has come before",
                        "DT");
    }

    @Test
    void twoCopiesInOneFileAreEachToldWithTheirOwnLines() {
        onf(purse(1), purse(1));
        clears(1);

        assertThat(told(new Query("1", "", "", "")).get(0).lines())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("accepted it", "51B record 1")
                                .doesNotContain("rejected"),
                        second -> assertThat(second).contains("rejected it", "shares=[]", "51R record 1"));
    }

    @Test
    void loadFromAnotherAccountWaitsForItsPayeeAndItsDebitIsReversed() {
        Frame load = shanghai.sends(Drafts.transferLoad(NANJING_CARD, HANGZHOU_CARD, FARE));
        nanjing.receivesAndAnswers(debit -> {}, Codes.APPROVED);
        assertThat(Moment.after(centre.storage(), centre.records(), Progress.NONE)
                        .inFlight())
                .extracting(Moment.Waiting::member)
                .containsExactly(hangzhou.id());

        hangzhou.receivesAndAnswers(credit -> {}, Codes.NO_FUNDS);
        shanghai.receives(Expectations.answerTo(load, Codes.NO_FUNDS));
        assertThat(Moment.after(centre.storage(), centre.records(), Progress.NONE)
                        .stored())
                .extracting(Moment.Waiting::type)
                .containsExactly("reversal");
        nanjing.acknowledges(reversal -> {});

        assertThat(told(new Query("", HANGZHOU_CARD, "", "")).get(0))
                .containsSubsequence("The payer is debited", "answered 51", "a reversal of 2.00", "4366", "[0430");
    }

    @Test
    void uploadThatACrashCutIsInNoStory() {
        String[] rides = IntStream.range(0, 300).mapToObj(this::purse).toArray(String[]::new);
        int[] slices = {0};
        centre.beforeEachSlice(() -> assertThat(++slices[0]).as("the crash").isNotEqualTo(3));
        assertThatThrownBy(() -> onf(rides)).hasMessageContaining("the crash");
        centre.restarts();
        assertThat(told(new Query("1", "", "", ""))).isEmpty();

        onf(rides);

        assertThat(told(new Query("1", "", "", "")))
                .singleElement()
                .asString()
                .contains("in FILE2")
                .doesNotContain("FILE1");
        assertThat(told(new Query("299", "", "", "")))
                .singleElement()
                .asString()
                .contains("000000000300]");
    }

    @Test
    void indexFollowsAJournalThatGrows() {
        Frame purchase = inFlight(Drafts.purchase(NANJING_CARD, FARE));
        assertThat(storyOf(purchase)).contains("passed it to").doesNotContain("answered");

        nanjing.approves(purchase);
        shanghai.receives(Expectations.answerTo(purchase, Codes.APPROVED));
        assertThat(storyOf(purchase)).contains("when 20261221 is closed");
        cutoffBegins();
        assertThat(storyOf(purchase)).contains("when 20261221 is closed");
        cutoffEnds();

        assertThat(storyOf(purchase)).contains("ACOM line 1").doesNotContain("is closed");
    }

    @Test
    void indexOfAnotherJournalIsNotBelieved() throws IOException {
        Frame purchase = approved(Drafts.purchase(NANJING_CARD, FARE));
        cutoff();
        storyOf(purchase);
        Rig other = new Rig(Files.createDirectory(folder.resolve("other")), "");
        for (int day = 0; day < 30; day++) {
            other.restart();
        }
        other.cutoff();
        int day = (int) MONDAY.toEpochDay();
        new Tracer(other.storage(), folder.resolve("index"), Progress.NONE)
                .find(new Query("1", "", "", ""), day, day + 1, 1);

        assertThat(storyOf(purchase)).contains("ACOM line 1");
    }
}
