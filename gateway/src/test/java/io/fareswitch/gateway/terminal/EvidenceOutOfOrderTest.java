package io.fareswitch.gateway.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.replay.examination.Upload;
import java.io.IOException;
import java.time.Duration;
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
