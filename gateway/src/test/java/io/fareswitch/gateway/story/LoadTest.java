package io.fareswitch.gateway.story;

import static io.fareswitch.gateway.story.Codes.ALREADY_UNDONE;
import static io.fareswitch.gateway.story.Codes.LATE_ANSWER;
import static io.fareswitch.gateway.story.Codes.UNDELIVERABLE_ANSWER;
import static io.fareswitch.gateway.story.Drafts.cashLoad;
import static io.fareswitch.gateway.story.Drafts.ownAccountLoad;
import static io.fareswitch.gateway.story.Drafts.voidOf;
import static io.fareswitch.gateway.story.Drafts.yuan;
import static io.fareswitch.gateway.story.Expectations.reversalOf;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Loads from the holder's own account and by cash (JT/T §5.1.3.4.1, table 60). */
class LoadTest extends Story {
    private static final long LOAD = yuan("50.00");

    static Stream<Frame> loads() {
        return Stream.of(ownAccountLoad(NANJING_CARD, LOAD), cashLoad(NANJING_CARD, LOAD));
    }

    @Test
    void loadFromTheHoldersOwnAccountClearsNoPrincipal() {
        Frame load = approved(ownAccountLoad(NANJING_CARD, LOAD));

        bothLoadFilesList(load).andNobodyOwes();
    }

    @Test
    void acquirerOwesTheCashThatItTook() {
        Frame load = approved(cashLoad(NANJING_CARD, LOAD));

        bothLoadFilesList(load).andOwes(shanghai, nanjing, LOAD);
    }

    @Test
    void voidHandsTheCashBack() {
        Frame load = approved(cashLoad(NANJING_CARD, LOAD));

        Frame itsVoid = approved(voidOf(load));

        shanghai.gets(voidOf(load), ALREADY_UNDONE);
        bothLoadFilesList(load, itsVoid).andNobodyOwes();
    }

    @Test
    void reversingTheVoidRestoresTheCashLoad() {
        Frame load = approved(cashLoad(NANJING_CARD, LOAD));
        Frame itsVoid = approved(voidOf(load));

        Frame reversal = reversed(itsVoid);

        bothLoadFilesList(load, itsVoid, reversal).andOwes(shanghai, nanjing, LOAD);
    }

    @ParameterizedTest
    @MethodSource("loads")
    void cardThatCouldNotBeWrittenIsReversed(Frame draft) {
        Frame load = approved(draft);

        Frame reversal = reversed(load);

        bothLoadFilesList(load, reversal).andNobodyOwes();
    }

    @ParameterizedTest
    @MethodSource("loads")
    void timeoutAndLateApprovalAreReversed(Frame draft) {
        Frame load = timedOut(draft);

        nanjing.approves(load);

        nanjing.acknowledges(reversalOf(load, LATE_ANSWER));
        cutoff().isEmpty();
    }

    @ParameterizedTest
    @MethodSource("loads")
    void approvalThatCannotBeDeliveredIsReversedInTheIssuersFileAlone(Frame draft) {
        Frame load = inFlight(draft);
        shanghai.losesItsLine();

        nanjing.approves(load);

        Frame reversal = nanjing.acknowledges(reversalOf(load, UNDELIVERABLE_ANSWER));
        cutoff().lists(nanjing, "ILOD", load, reversal).andNobodyOwes();
    }

    private ClosedDay bothLoadFilesList(Frame... messages) {
        return cutoff().lists(shanghai, "ALOD", messages).lists(nanjing, "ILOD", messages);
    }
}
