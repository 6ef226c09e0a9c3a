package io.fareswitch.engine.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.state.Memory;
import io.fareswitch.engine.state.State;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TablesTest {
    private static final Table<Long> NUMBERS =
            new Table<>(63, 10, (value, out) -> out.number(value), RowReader::number);

    @Test
    void rowsComeAndGoAsInAMap() {
        State state = new State(Memory.HEAP);
        RecordWriter facts = new RecordWriter(state);
        Tables tables = new Tables(state, facts);
        SortedMap<Long, Long> model = new TreeMap<>();
        SplittableRandom random = new SplittableRandom(1);

        for (int step = 0; step < 200_000; step++) {
            facts.beginFindings();
            long key = random.nextLong(20_000);
            assertThat(tables.get(NUMBERS, key / 4, key % 4)).isEqualTo(model.get(key));
            if (random.nextInt(3) == 0) {
                tables.remove(NUMBERS, key / 4, key % 4);
                model.remove(key);
            } else {
                model.put(key, random.nextLong() >> random.nextInt(64));
                tables.put(NUMBERS, key / 4, key % 4, model.get(key), Tables.FOREVER);
            }
        }

        assertThat(tables.all(NUMBERS)).isEqualTo(List.copyOf(model.values()));
    }
}
