package io.fareswitch.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.replay.clearing.ClearedDay;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DemoOutcomeTest {
    @Test
    void oneFenOfDifferenceIsDisputed() {
        ClearedDay.Position agreed = new ClearedDay.Position("11002900", "Shanghai", 1, 200, 0, -2, -1);
        ClearedDay.Position other = new ClearedDay.Position("11003010", "Nanjing", 1, 0, -200, 2, -1);
        ClearedDay day = new ClearedDay(List.of(agreed, other), 2, null);

        Demo.Outcome outcome = new Demo.Outcome(null, day, Map.of("11002900", 197L, "11003010", -198L), null);

        assertThat(outcome.disputed()).containsExactly(other);
    }
}
