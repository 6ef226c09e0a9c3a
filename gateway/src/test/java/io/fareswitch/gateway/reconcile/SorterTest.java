package io.fareswitch.gateway.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 5000})
    void givesAllInOrderHoweverManyRunsItMerges(int count) {
        List<Long> values = new Random(count).longs(count, 0, 1000).boxed().toList();
        List<Long> sorted = new ArrayList<>();

        try (Sorter<Long> sorter = new Sorter<>(
                Long::compare, new Sorter.Codec<>((value, out) -> out.putLong(value), ByteBuffer::getLong), 7, 6)) {
            values.forEach(sorter::add);
            sorter.forEach(sorted::add);
        }

        assertThat(sorted).isEqualTo(values.stream().sorted().toList());
    }
}
