package io.fareswitch.journal;

import static io.fareswitch.journal.JournalFiles.append;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.journal.JournalReader.End;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippingTest {
    private JournalFiles files;

    @BeforeEach
    void inANewDirectory(@TempDir Path directory) {
        files = new JournalFiles(directory);
    }

    /** One of Chronicle's indexes covers 1,048,576 entries, so this segment has three. */
    @Test
    void anyRecordIsReachedByReadingAFewHundred() {
        try (Journal journal = files.start()) {
            append(journal, 1000, 5);
            journal.roll();
            append(journal, 2_100_000, 5);
        }

        for (long inSegment : new long[] {0, 1, 255, 256, 257, 1_048_575, 1_048_576, 1_048_832, 2_097_152, 2_099_999}) {
            long from = 1001 + inSegment;
            WatchedStorage storage = new WatchedStorage(files.storage);

            End end = new JournalReader(storage).read(from, (sequence, buffer, offset, length) -> false);

            assertThat(end.lastSequence()).isEqualTo(from);
            assertThat(storage.entriesRead).as("entries read to reach %d", from).isLessThanOrEqualTo(257);
        }
        assertThat(files.read(1_000_000)).isEqualTo(new End(2_101_000, false));
    }

    @Test
    void readingFromBeyondTheEndSaysWhereTheEndIs() {
        files.run(1, 1000);

        for (long from : new long[] {1001, 1025, 5_000_000, Long.MAX_VALUE - 1}) {
            assertThat(files.read(from)).isEqualTo(new End(1000, false));
        }
    }

    @Test
    void damageBeforeTheStartIsNotRead() throws IOException {
        files.run(100, 10);
        files.flip(1, files.offsetOf(1, 100), 500);

        assertThat(files.read(600)).isEqualTo(new End(1000, false));
        assertThat(files.damage().sequence()).isEqualTo(100);
    }

    @Test
    void aWrongIndexOnlyCostsTime() throws IOException {
        files.run(100, 10);
        long slotOf513 = files.offsetOf(1, 1) - 4096 * 8 + 2 * 8;
        ByteBuffer slot = ByteBuffer.wrap(files.bytes(1, slotOf513, 8)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(slot.getLong(0)).isEqualTo(files.offsetOf(1, 513));

        for (long wrong : new long[] {0, -8, 3, 4, files.offsetOf(1, 700), 1L << 40, Long.MAX_VALUE - 3}) {
            files.overwrite(1, slotOf513, slot.putLong(0, wrong).array());

            assertThat(files.read(600)).isEqualTo(new End(1000, false));
        }
    }
}
