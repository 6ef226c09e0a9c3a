package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.gateway.simulation.Seeds;
import io.fareswitch.gateway.simulation.Tally;
import java.nio.file.Path;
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
    }
}
