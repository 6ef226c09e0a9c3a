package io.fareswitch.gateway.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.replay.examination.Upload;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Requests that are held up and clocks that are wrong must not make the centre settle a grey record falsely. */
class EvidenceOutOfOrderTest extends AgentStory {
    private static final String BUS = "290000000049";

    @Test
    void earlierAttemptFromATerminalWithAFastClockCancelsNothing() {
        PurseCard.Begun abandoned = visiting.beginLoad(5000, OTHER_TERMINAL);
        AgentTerminal.Granted pulled = written(5000);

        other().apply(visiting, abandoned, rig.time() + 100);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void attemptLongAfterCancelsItWhateverItsTerminalsClockSays() {
        AgentTerminal.Granted pulled = agent.apply(visiting, 5000, rig.time());
        rig.advance(Duration.ofMinutes(21));

        other().apply(visiting, 100, 20200101000000L);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.CANCELLED);
    }

    @Test
    void rideThatSpentTheLoadUnderASlowClockIsNotTakenForTheOneBeforeIt() throws IOException {
        long slow = rig.time() - 100;
        AgentTerminal.Granted pulled = written(200);
        String spent = CityRides.line(visiting, visiting.pay(200, BUS, 1, slow), BUS, slow);
        rig.advance(Duration.ofHours(1));
        String next = CityRides.line(visiting, visiting.pay(300, BUS, 1, rig.time()), BUS, rig.time());

        upload(Rig.SHANGHAI, "FH1", Upload.Type.CITY_RIDES, CityRides.head(2) + spent + next);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void attemptWhoseRivalWasWrittenIsNotProvedWrittenOnceThatIsForgotten() {
        PurseCard.Begun abandoned = visiting.beginLoad(5000, TERMINAL);
        assertThat(agent.topUp(visiting, 5000, rig.time())).isEqualTo(DONE);
        AgentTerminal.Granted late = agent.apply(visiting, abandoned, rig.time());
        for (int day = 0; day <= GrantBook.KEEP_DAYS + 1; day++) {
            rig.cutoff();
        }

        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo(DONE);

        assertThat(grant(late).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void freeTapBeforeTheLoadUnderAFastClockCancelsNothing() throws IOException {
        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo(DONE);
        rig.advance(Duration.ofMinutes(10));
        String ride = CityRides.line(visiting, visiting.pay(200, BUS, 1, rig.time()), BUS, rig.time());
        upload(Rig.SHANGHAI, "FH1", Upload.Type.CITY_RIDES, CityRides.head(1) + ride);
        long fast = rig.time() + 100;
        String tap = CityRides.line(visiting, visiting.pay(0, BUS, 1, fast), BUS, fast);
        AgentTerminal.Granted pulled = written(5000);

        upload(Rig.SHANGHAI, "FH2", Upload.Type.CITY_RIDES, CityRides.head(1) + tap);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
    }

    @Test
    void loadThatWasSaidToHaveFailedAndShowsOnTheCardGoesToAnOperator() {
        AgentTerminal.Granted pulled = written(3000);
        assertThat(agent.commit(pulled, OptionalInt.empty())).isEqualTo(DONE);

        assertThat(agent.topUp(visiting, 100, rig.time())).isEqualTo(DONE);

        assertThat(grant(pulled).standing()).isEqualTo(Standing.GREY);
        assertThat(grant(pulled).evidence()).contains("said to have failed", "balance 40.00");
        assertThat(rig.order(new Order.Settle(pulled.number(), true, "the card's log")))
                .isEmpty();
        assertThat(netsAtCutoff()).containsExactly(-3100L, 3100L, 0L);
    }

    private AgentTerminal other() {
        AgentTerminal other = at(OTHER_TERMINAL);
        assertThat(other.logIn(OTHER_OPERATOR, "example")).isEqualTo(DONE);
        return other;
    }

    private AgentTerminal.Granted written(long fen) {
        AgentTerminal.Granted granted = agent.apply(visiting, fen, rig.time());
        assertThat(visiting.credit(granted.time(), granted.mac2())).isPresent();
        return granted;
    }
}
