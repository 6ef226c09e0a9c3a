package io.fareswitch.gateway.simulation.cards;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.simulation.Seeds;
import io.fareswitch.gateway.simulation.Tally;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** See docs/simulation.md. {@code -Dsimulation.cards=1-1000} chooses other seeds. */
class CardSimulationTest {
    private static final String PROPERTY = "simulation.cards";
    private static final Seeds USUAL = new Seeds(1, 60);

    @TempDir
    Path directory;

    @Test
    void theMoneyOnTheCardsIsAlwaysTheBooksPlusWhatIsGrey() {
        String chosen = System.getProperty(PROPERTY);
        Seeds seeds = chosen == null ? USUAL : Seeds.parse(chosen);

        Tally tally = new Tally();
        for (long seed = seeds.first(); seed <= seeds.last(); seed++) {
            tally.add(CardSimulation.run(seed, directory).tally);
        }

        if (chosen != null) {
            System.out.println(tally + "Seeds " + seeds.first() + " to " + seeds.last() + " passed.");
        }
        if (seeds.last() - seeds.first() >= USUAL.last() - USUAL.first()) {
            assertThat(tally.names()).as("what really happened").containsAll(allThatShouldHappen());
        }
    }

    private static List<String> allThatShouldHappen() {
        List<String> names = new ArrayList<>(List.of("restart in full", "restart from a snapshot"));
        for (Mishap mishap : Mishap.values()) {
            names.add("mishap " + mishap);
        }
        for (String outcome : List.of("agent CONFIRMED", "agent CANCELLED", "purse CONFIRMED", "purse CANCELLED")) {
            for (String ground : List.of("TERMINAL", "CARD", "RIDE", "OPERATOR")) {
                names.add(outcome + " " + ground);
            }
        }
        for (String step : List.of("B040", "B041", "request TOP_UP", "confirmation", "reversal", "upload")) {
            names.add("cut before " + step);
            names.add("cut by a crash in " + step);
        }
        return names;
    }
}
