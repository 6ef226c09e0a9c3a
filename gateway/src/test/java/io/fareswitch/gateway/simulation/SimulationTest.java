package io.fareswitch.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** See docs/simulation.md. {@code -Dsimulation.seeds=1-10000} chooses other seeds. */
class SimulationTest {
    private static final Seeds USUAL = new Seeds(1, 300);

    @TempDir
    Path directory;

    @Test
    void everyCheckHoldsForEverySeed() {
        String chosen = System.getProperty(Seeds.PROPERTY);
        Seeds seeds = chosen == null ? USUAL : Seeds.parse(chosen);

        Tally tally = seeds.run(directory);

        if (chosen != null) {
            System.out.println(seeds.summary(tally));
        }
        if (seeds.last() - seeds.first() >= USUAL.last() - USUAL.first()) {
            assertThat(tally.names()).as("what really happened").containsAll(allThatShouldHappen());
        }
    }

    @Test
    void aSeedGivesTheSameRunAgainAndAnotherSeedAnother() throws IOException {
        Set<Long> fingerprints = new HashSet<>();
        for (long seed = 1; seed <= 10; seed++) {
            Simulation.Result first = Simulation.run(seed, directory);
            Simulation.Result again = Simulation.run(seed, directory);

            assertThat(again.fingerprint()).as("seed %s", seed).isEqualTo(first.fingerprint());
            assertThat(again.tally()).hasToString(first.tally().toString());
            fingerprints.add(first.fingerprint());
        }
        assertThat(fingerprints).hasSize(10);
    }

    private static List<String> allThatShouldHappen() {
        return Stream.of(
                        each("fault", Arrays.stream(Fault.values())),
                        each("damage", Arrays.stream(Packet.Damage.values()).skip(1)),
                        each("difference", "REVERSAL_AFTER_CUTOFF,REVERSAL_OF_WHAT_WAS_USED,PAYEE_NOT_TOLD"),
                        each("cleared", Arrays.stream(Business.values()).filter(Business::clears)),
                        each("approved", Arrays.stream(Business.values()).filter(business -> !business.clears())),
                        // JT/T table 6, and figures 27 and 38.
                        each("reason", "4351,4352,4353,4354,4355,4356,4360,4361,4362,4363,4364,4366"),
                        each("answered", "00,05,10,11,12,13,14,15,22,25,51,62,64,91,94,96,97,98,A0,C1"),
                        each("reversal answered", "00,12,13,14,22,25,64,97,A0,C1"),
                        each("reject", "busy,syntax"),
                        each("undelivered", "REQUEST,APPROVAL"),
                        each("disk", "write torn,sector lost,sector half written"),
                        each("recovery", "of a clean tail,of a torn tail"),
                        each("snapshot", "restored,passed over"),
                        each("key", "taken"),
                        each("upload", "RIDES,CITY_RIDES,BLACKLIST,RETURNS,DISPUTES"),
                        each("upload", "refused,counted again,counted unanswered,not counted"),
                        each("unanswered file", "sent under its name,sent under another,found to be there,given up"),
                        each("slices", "with traffic between,with a cutoff between,with a day's close between"),
                        each("slices", "cut by a crash elsewhere"),
                        each("archive", "write lost,new block lost"),
                        each("advice of a ride", "cleared,repeated"),
                        each("ride", Arrays.stream(Movement.Cause.values())),
                        each("ride rejected", "F2,34,000002,000004"),
                        each("suspect", "PAID,SETTLED"),
                        each("ruling", "SETTLE,REFUSE,not possible"))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<String> each(String group, String names) {
        return each(group, Arrays.stream(names.split(",")));
    }

    private static Stream<String> each(String group, Stream<?> names) {
        return names.map(name -> group + " " + name);
    }
}
