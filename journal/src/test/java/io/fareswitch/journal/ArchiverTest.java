package io.fareswitch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.journal.Archiver.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipInputStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiverTest {
    /** Of 328 bytes each, so that 1,599 fill a part. */
    private static final Segment FIRST = new Segment(1, 4000);

    private static final Segment SECOND = new Segment(4001, 4010);

    @TempDir
    Path directory;

    private JournalFiles files;
    private Archiver archiver;

    @BeforeEach
    void twoRuns() {
        files = new JournalFiles(directory.resolve("journal"));
        archiver = new Archiver(files.directory);
        files.run(40, 100);
        files.run(1, 10);
    }

    @Test
    void archivedSegmentReadsAsBeforeFromAnyRecordAndTheJournalGoesOn() throws IOException {
        assertThat(archiver.segments()).containsExactly(FIRST, SECOND);

        archiver.archive(FIRST, record -> {});
        files.run(1, 5);

        assertThat(files.home(1).toFile().list()).containsExactly("records.zip");
        for (long from : new long[] {1, 2, 1599, 1600, 1601, 3199, 4000, 4001}) {
            assertThat(files.read(from)).isEqualTo(new JournalReader.End(4015, false));
        }
    }

    @Test
    void partHoldsTheQueuesOwnBytes() throws IOException {
        byte[] inQueue = files.bytes(1, files.offsetOf(1, 1600), JournalFiles.OVERHEAD + 300);

        archiver.archive(FIRST, record -> {});

        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archiver.zipOf(FIRST)))) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("0000000000000000001");
            assertThat(zip.getNextEntry().getName()).isEqualTo("0000000000000001600");
            byte[] inPart = zip.readNBytes(inQueue.length);
            assertThat(ByteBuffer.wrap(inPart).order(ByteOrder.LITTLE_ENDIAN).getInt())
                    .isEqualTo(324);
            assertThat(inPart).isEqualTo(inQueue);
        }
    }

    @Test
    void readerStartsAtThePartThatItNeeds() throws IOException {
        archiver.archive(FIRST, record -> {});
        WatchedStorage watched = new WatchedStorage(files.storage);

        new JournalReader(watched).read(3200, (sequence, buffer, offset, length) -> false);

        assertThat(watched.entriesRead).isLessThan(5);
    }

    @Test
    void longestRecordFits() throws IOException {
        try (Journal journal = files.start()) {
            JournalFiles.append(journal, 1598, 300);
            JournalFiles.append(journal, 1, Journal.MAX_RECORD);
        }
        files.run(1, 1);

        archiver.archive(new Segment(4011, 5609), record -> {});

        assertThat(files.read(1).lastSequence()).isEqualTo(5610);
    }

    @Test
    void readerThatHadBegunFinishes() throws IOException {
        try (Storage.Cursor cursor = files.storage.open(1)) {
            archiver.archive(FIRST, record -> {});

            int read = 0;
            while (cursor.next(new UnsafeBuffer(new byte[0]))) {
                read++;
            }
            assertThat(read).isEqualTo(4000);
        }
    }

    @Test
    void segmentThatMayStillGrowIsNotArchived() {
        assertThatThrownBy(() -> archiver.archive(SECOND, record -> {})).hasMessageContaining("no segment follows");
        assertThat(files.file(4001)).exists();
    }

    @Test
    void damagedSegmentIsLeftAsItIs() throws IOException {
        files.flip(1, files.offsetOf(1, 2000) + 100, 0);

        assertThatThrownBy(() -> archiver.archive(FIRST, record -> {})).hasMessageStartingWith("journal record 2000 ");

        assertThat(files.file(1)).exists();
        assertThat(archiver.zipOf(FIRST)).doesNotExist();
        assertThat(files.names()).doesNotContain("archive.new");
    }

    @Test
    void queueWithATornWriteIsKeptAside() throws IOException {
        files.flip(4001, files.offsetOf(4001, 4010) + 100, 0);
        files.run(1, 1);

        archiver.archive(new Segment(4001, 4009), record -> {});

        assertThat(files.directory.resolve("0000000000000004001.aside-1/19700101F.cq4"))
                .exists();
        assertThat(files.home(4001).toFile().list()).containsExactly("records.zip");
        assertThat(files.read(1)).isEqualTo(new JournalReader.End(4010, false));
    }

    @Test
    void workThatACrashCutShortIsFinished() throws IOException {
        archiver.copy(FIRST, archiver.zipOf(FIRST), record -> {});
        Files.writeString(files.directory.resolve("archive.new"), "PK");
        assertThat(archiver.isArchived(FIRST)).isFalse();

        archiver.archive(FIRST, record -> {});

        assertThat(files.home(1).toFile().list()).containsExactly("records.zip");
        assertThat(files.read(1).lastSequence()).isEqualTo(4010);
    }

    /** In a copy the last segment is compressed too, and there a loss could pass for a torn tail or a clean end. */
    @Test
    void noFlippedBitOrLostEndOfALastSegmentLosesARecordInSilence() throws IOException {
        archiver.archive(FIRST, record -> {});
        Path zip = archiver.zipOf(FIRST);
        files.delete(4001);
        archiver.endWith(FIRST);
        byte[] whole = Files.readAllBytes(zip);
        assertThat(files.read(1)).isEqualTo(new JournalReader.End(4000, false));

        int noticed = 0;
        // Each byte of the directory at the end, and a sample of the others.
        for (int at = 0; at < whole.length; at += at < whole.length - 400 ? 173 : 1) {
            byte[] spoiled = whole.clone();
            spoiled[at] ^= (byte) (1 << at % 8);
            Files.delete(zip);
            Files.write(zip, spoiled);
            try {
                assertThat(files.read(1)).as("byte %d", at).isEqualTo(new JournalReader.End(4000, false));
            } catch (DamagedJournalException e) {
                noticed++;
            }
        }
        assertThat(noticed).isGreaterThan(100);

        for (int length : new int[] {0, 10, whole.length / 2, whole.length - 1}) {
            Files.write(zip, Arrays.copyOf(whole, length));
            assertThat(files.damage().sequence()).isEqualTo(1);
        }
    }
}
