package io.fareswitch.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotsTest {
    private static final int FORMAT = 7;

    @TempDir
    Path home;

    private final List<String> parts = new ArrayList<>();
    private final List<String> passedOver = new ArrayList<>();
    private Storage journal;
    private SnapshotStore store;

    @BeforeEach
    void writeAJournal() {
        journal = journalOf("journal", "one", "two", "three", "four");
        store = new SnapshotFiles(home.resolve("snapshots"));
    }

    @Test
    void theNewestComesBackPartByPart() throws IOException {
        Snapshots snapshots = new Snapshots(store, journal, FORMAT);
        take(snapshots, 1, 1, "old");
        take(snapshots, 2, 4, "head", "rows");

        assertThat(restore(journal, FORMAT)).isEqualTo(2);
        assertThat(parts).containsExactly("head", "rows");
        assertThat(passedOver).isEmpty();
    }

    @Test
    void twoAreKept() throws IOException {
        Snapshots snapshots = new Snapshots(store, journal, FORMAT);
        for (int sequence = 1; sequence <= 4; sequence++) {
            take(snapshots, sequence, sequence, "state");
        }

        assertThat(store.list()).containsExactlyInAnyOrder(3L, 4L);
    }

    @Test
    void anyFlippedBitOrCutFallsBackToTheOneBefore() throws IOException {
        Snapshots snapshots = new Snapshots(store, journal, FORMAT);
        take(snapshots, 1, 1, "old");
        take(snapshots, 2, 3, "new");
        Path file = home.resolve("snapshots/0000000000000000002.snapshot");
        byte[] sound = Files.readAllBytes(file);

        for (int at = 0; at < sound.length; at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
                Files.write(file, damaged);

                assertThat(restore(journal, FORMAT)).isEqualTo(1);
                assertThat(parts).containsExactly("old");
                assertThat(passedOver).singleElement().asString().startsWith("snapshot 2 is not used");
            }
        }
    }

    @Test
    void oneThatKnowsOfRecordsTheJournalLostIsPassedOver() throws IOException {
        take(new Snapshots(store, journal, FORMAT), 2, 4, "state");

        assertThat(restore(journalOf("shorter", "one", "two", "three"), FORMAT)).isEqualTo(Snapshots.NONE);
        assertThat(restore(journalOf("other", "one", "two", "three", "FOUR"), FORMAT))
                .isEqualTo(Snapshots.NONE);
        assertThat(parts).isEmpty();
        assertThat(passedOver).singleElement().asString().contains("does not hold the records");
    }

    @Test
    void anotherFormatIsPassedOver() throws IOException {
        take(new Snapshots(store, journal, FORMAT), 2, 2, "state");

        assertThat(restore(journal, FORMAT + 1)).isEqualTo(Snapshots.NONE);
    }

    @Test
    void oneThatIsGivenUpLeavesNothing() throws IOException {
        try (Snapshots.Writer writer = new Snapshots(store, journal, FORMAT).begin(2)) {
            writer.add(bytes("half"), 4);
        }

        assertThat(store.list()).isEmpty();
    }

    private Storage journalOf(String name, String... records) {
        Storage storage = new ChronicleStorage(home.resolve(name));
        try (Journal writer = new Journal(storage, Durability.PROCESS, 0)) {
            for (String record : records) {
                writer.append(bytes(record), 0, record.length());
            }
        }
        return storage;
    }

    private static void take(Snapshots snapshots, long sequence, long anchor, String... content) throws IOException {
        try (Snapshots.Writer writer = snapshots.begin(sequence)) {
            for (String part : content) {
                writer.add(bytes(part), part.length());
            }
            writer.finish(anchor);
        }
    }

    private long restore(Storage from, int format) throws IOException {
        parts.clear();
        passedOver.clear();
        return new Snapshots(store, from, format)
                .restore((part, length) -> parts.add(part.getStringWithoutLengthAscii(0, length)), passedOver::add);
    }

    private static DirectBuffer bytes(String text) {
        return new UnsafeBuffer(text.getBytes(StandardCharsets.US_ASCII));
    }
}
