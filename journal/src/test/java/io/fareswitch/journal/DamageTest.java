package io.fareswitch.journal;

import static io.fareswitch.journal.JournalFiles.OVERHEAD;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.journal.JournalReader.End;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
    private static final int RECORD_BITS = (OVERHEAD + 300) * 8;

    private JournalFiles files;

    @BeforeEach
    void inANewDirectory(@TempDir Path directory) {
        files = new JournalFiles(directory);
    }

    @Test
    void anyBitFlippedInTheLastRecordIsATornTail() throws IOException {
        files.run(5, 1);
        long last = files.offsetOf(1, 5);
        // Fewer zeros to search, but still more than any length can reach across.
        files.truncate(1, 9 << 20);

        for (int bit = 0; bit < RECORD_BITS; bit += bit < OVERHEAD * 8 ? 1 : 97) {
            files.flip(1, last, bit);
            assertThat(files.read(1)).as("bit %d", bit).isEqualTo(new End(4, true));
            files.flip(1, last, bit);
        }
    }

    @Test
    void aTornTailIsReportedOnceAndItsNumberIsUsedAgain() throws IOException {
        files.run(5, 1);
        files.flip(1, files.offsetOf(1, 5), 1000);

        files.run(2, 1);

        assertThat(files.storage.segments()).containsExactly(1L, 5L);
        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }

    @Test
    void aSegmentWhoseOnlyRecordIsTornIsKeptAside() throws IOException {
        files.run(2, 1);
        files.run(1, 1);
        files.flip(3, files.offsetOf(3, 3), 1000);
        assertThat(files.read(1)).isEqualTo(new End(2, true));

        files.run(2, 1);

        assertThat(files.names()).contains("0000000000000000003", "0000000000000000003.aside-1");
        assertThat(files.read(1)).isEqualTo(new End(4, false));
    }

    @Test
    void anyBitFlippedInTheMiddleNamesTheRecord() throws IOException {
        files.run(5, 1);
        long third = files.offsetOf(1, 3);

        for (int bit = 0; bit < RECORD_BITS; bit++) {
            files.flip(1, third, bit);
            assertThat(files.damage())
                    .as("bit %d", bit)
                    .hasMessage("journal record 3 in segment 0000000000000000001 is damaged or missing,"
                            + " and later records follow it");
            files.flip(1, third, bit);
        }
    }

    @Test
    void aBitFlippedInsideTheLastBatchIsNotMistakenForALossOfPower() throws IOException {
        files.run(1, 40);

        for (int sequence = 1; sequence < 40; sequence++) {
            long record = files.offsetOf(1, sequence);
            files.flip(1, record, 1000);
            assertThat(files.damage().sequence()).isEqualTo(sequence);
            files.flip(1, record, 1000);
        }
    }

    @Test
    void aBitFlippedInTheLastRecordOfAnOlderSegmentIsDamage() throws IOException {
        files.run(3, 1);
        files.run(1, 1);
        files.flip(1, files.offsetOf(1, 3), 1000);

        assertThat(files.damage()).hasMessageStartingWith("journal record 3 in segment 0000000000000000001 is damaged");
    }

    @Test
    void aBitFlippedInChroniclesOwnLengthsNeverReadsAsACleanEnd() throws IOException {
        files.run(5, 1);

        for (long document : new long[] {0, 0xC8, 0x80F0}) {
            assertThat(files.bytes(1, document + 3, 2)).as("metadata").containsExactly(0x40, 0xB9);
            for (int bit = 2; bit < 32; bit++) {
                files.flip(1, document, bit);
                assertThat(files.damage().sequence()).isEqualTo(1);
                files.flip(1, document, bit);
            }
        }
    }

    @Test
    void aHoleBeforeCommittedRecordsIsDamageThoughItLooksLikeTheEnd() throws IOException {
        files.run(10, 10);
        files.overwrite(1, files.offsetOf(1, 41), new byte[8192]);

        assertThat(files.damage().sequence()).isEqualTo(41);
    }

    @Test
    void aPageLostFromTheLastBatchIsATornTail() throws IOException {
        files.run(2, 50);
        long start = files.offsetOf(1, 51);
        long page = (start + 4096) & -4096;

        files.overwrite(1, page, new byte[4096]);
        assertThat(files.read(1)).isEqualTo(new End(50 + (page - start) / (OVERHEAD + 300), true));

        files.overwrite(1, start, new byte[(int) (page - start)]);
        assertThat(files.read(1)).isEqualTo(new End(50, true));

        files.run(1, 5);
        assertThat(files.read(1)).isEqualTo(new End(55, false));
    }

    @Test
    void aWriteThatWasKilledBeforeItsLengthIsATornTail() throws IOException {
        files.run(3, 1);
        files.overwrite(1, files.offsetOf(1, 3), new byte[4]);

        assertThat(files.read(1)).isEqualTo(new End(2, true));
    }

    @Test
    void aFileCutAnywhereAmongItsRecordsIsDamage() throws IOException {
        files.run(5, 1);
        long third = files.offsetOf(1, 3);

        for (long length : new long[] {third + 100, third + 4, third + 2, third}) {
            files.truncate(1, length);
            assertThat(files.damage())
                    .hasMessage("journal record 3 is missing:"
                            + " the file of segment 0000000000000000001 is absent, damaged or cut short");
        }
        for (long length : new long[] {40_000, 100, 0}) {
            files.truncate(1, length);
            assertThat(files.damage().sequence()).isEqualTo(1);
        }
    }

    @Test
    void aFileCutInTheZerosAfterItsRecordsHasLostNothing() throws IOException {
        files.run(5, 1);
        files.truncate(1, files.offsetOf(1, 5) + 1000);

        assertThat(files.read(1)).isEqualTo(new End(5, false));
    }

    @Test
    void aMissingSegmentIsNamedWhereverItWas() throws IOException {
        for (int run = 0; run < 4; run++) {
            files.run(1, 3);
        }

        Files.delete(files.file(10));
        assertThat(files.damage()).hasMessageContainingAll("record 10 is missing", "0000000000000000010");
        files.delete(10);
        assertThat(files.damage()).hasMessageContainingAll("record 10 is missing", "0000000000000000010");
        files.delete(4);
        assertThat(files.damage()).hasMessageContainingAll("record 4 ", "segment 0000000000000000007 follows");
        files.delete(1);
        assertThat(files.damage()).hasMessageContainingAll("record 1 is missing", "0000000000000000007");
    }

    @Test
    void aCrashWhileASegmentIsBeingMadeLosesNothing() throws IOException {
        files.run(1, 3);

        Files.createDirectory(files.home(4));
        assertThat(files.read(1)).isEqualTo(new End(3, false));
        Files.createFile(files.file(4));
        assertThat(files.read(1)).isEqualTo(new End(3, false));
        files.truncate(4, 1 << 20);
        assertThat(files.read(1)).isEqualTo(new End(3, false));

        files.run(1, 3);
        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }

    @Test
    void anExtraSegmentCannotHideGoodRecords() throws IOException {
        files.run(1, 9);
        Files.createDirectory(files.home(5));

        assertThat(files.damage()).hasMessageContainingAll("record 5 ", "0000000000000000005 claims it");
        assertThat(files.damage().isLost()).isFalse();
    }

    @Test
    void anExtraSegmentBeyondTheEndIsAGap() throws IOException {
        files.run(1, 9);
        Files.createDirectory(files.home(50));

        assertThat(files.damage()).hasMessageContainingAll("record 10 ", "segment 0000000000000000050 follows");
    }

    @Test
    void otherFilesAreIgnored() throws IOException {
        files.run(1, 3);
        for (String name : new String[] {"lost+found", "9999999999999999999", "0000000000000000000", "2", "1 - Copy"}) {
            Files.createDirectory(files.directory.resolve(name));
        }
        Files.writeString(files.home(1).resolve("20261221F.cq4"), "a stray file");

        files.run(1, 3);

        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }

    @Test
    void aSegmentOfANewerFormatIsNotDroppedAsTorn() throws IOException {
        files.run(1, 3);
        files.run(1, 1);
        files.overwrite(4, files.offsetOf(4, 4) + 7, new byte[] {'2'});

        assertThat(files.damage()).hasMessageContainingAll("record 4 ", "newer release");
        assertThat(files.damage().isLost()).isFalse();
    }

    @Test
    void discardingGoesOnFromTheDamageAndKeepsEveryByte() throws IOException {
        files.run(5, 1);
        files.run(5, 1);
        files.flip(1, files.offsetOf(1, 3), 1000);
        byte[] damaged = files.bytes(1, 0, 100_000);
        Path later = Files.copy(files.file(6), files.directory.resolve("copy"));

        files.storage.discardFrom(3);
        assertThat(files.read(1)).isEqualTo(new End(2, false));
        files.run(6, 1);

        assertThat(files.read(1)).isEqualTo(new End(8, false));
        assertThat(files.bytes(1, 0, 100_000)).isEqualTo(damaged);
        assertThat(Files.mismatch(later, files.directory.resolve("0000000000000000006.aside-1/19700101F.cq4")))
                .isEqualTo(-1);
        assertThat(files.storage.segments()).containsExactly(1L, 3L);
    }

    @Test
    void discardingGoesOnWithoutALostNewestSegment() throws IOException {
        files.run(5, 1);
        files.run(5, 1);
        files.delete(6);

        files.storage.discardFrom(files.damage().sequence());
        files.run(1, 1);

        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }
}
