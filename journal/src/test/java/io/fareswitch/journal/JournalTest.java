package io.fareswitch.journal;

import static io.fareswitch.journal.JournalFiles.append;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.journal.JournalReader.End;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import net.openhft.chronicle.core.analytics.AnalyticsFacade;
import net.openhft.chronicle.core.time.SystemTimeProvider;
import net.openhft.chronicle.core.time.TimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private JournalFiles files;

    @BeforeEach
    void inANewDirectory(@TempDir Path directory) {
        files = new JournalFiles(directory.resolve("a journal"));
    }

    @Test
    void aJournalThatWasNeverWrittenIsEmptyAndIsNotCreatedByReading() {
        assertThat(files.read(1)).isEqualTo(new End(0, false));
        assertThat(files.directory).doesNotExist();
    }

    @Test
    void recordsOfEveryLengthComeBack() {
        try (Journal journal = files.start()) {
            for (int length = 0; length < 600; length++) {
                append(journal, 1, length);
            }
        }
        List<Integer> lengths = new ArrayList<>();
        new JournalReader(files.storage).read(1, (sequence, buffer, offset, length) -> lengths.add(length));

        assertThat(files.read(1)).isEqualTo(new End(600, false));
        assertThat(lengths).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(599);
    }

    @Test
    void theEnvelopeOnDiskIsAsDocumented() throws IOException {
        try (Journal journal = files.start()) {
            append(journal, 2, 8);
            journal.append(new UnsafeBuffer(new byte[] {'x', 'f', 'e', 'n'}), 1, 3);
        }

        assertThat(HexFormat.of().formatHex(files.bytes(1, files.offsetOf(1, 3), 31)))
                .isEqualTo(
                        "1b000000" + "46534a31" + "0725cbef" + "03000000" + "02000000" + "0300000000000000" + "66656e");
    }

    @Test
    void aRecordOverTheLimitIsRefusedAndTakesNoNumber() {
        try (Journal journal = files.start()) {
            assertThatThrownBy(() -> append(journal, 1, Journal.MAX_RECORD + 1)).hasMessageContaining("over the limit");
            append(journal, 1, 10);
        }

        assertThat(files.read(1)).isEqualTo(new End(1, false));
    }

    @Test
    void eachStartAndEachRollBeginsASegmentNamedForItsFirstRecord() throws IOException {
        files.run(1, 3);
        try (Journal journal = files.start()) {
            journal.roll();
            append(journal, 2, 50);
            journal.roll();
            journal.roll();
            append(journal, 4, 50);
        }

        assertThat(files.names())
                .containsExactly("0000000000000000001", "0000000000000000004", "0000000000000000006", "newest");
        for (long from = 1; from <= 11; from++) {
            assertThat(files.read(from)).isEqualTo(new End(9, false));
        }
    }

    @Test
    void startsThatWriteNothingLoseNothing() {
        files.run(1, 3);
        files.run(0, 0);
        files.run(0, 0);
        files.run(1, 3);

        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }

    @Test
    void aHandlerCanStop() {
        files.run(1, 5);
        files.run(1, 5);

        End end = new JournalReader(files.storage).read(2, (sequence, buffer, offset, length) -> sequence < 4);

        assertThat(end).isEqualTo(new End(4, false));
    }

    @Test
    void recordsCrossChunkBoundariesWhateverTheirSize() throws IOException {
        try (Journal journal = files.start()) {
            append(journal, 7, Journal.MAX_RECORD);
            append(journal, 10_000, 1001);
            append(journal, 9, Journal.MAX_RECORD);
            append(journal, 10, 7);
        }

        assertThat(Files.size(files.file(1))).isGreaterThan(128L << 20);
        assertThat(files.read(1)).isEqualTo(new End(10_026, false));
        assertThat(files.read(10_020)).isEqualTo(new End(10_026, false));
    }

    @Test
    void aSegmentIsAQueueThatChronicleItselfCanRead() {
        files.run(3, 200);

        long sequence = 0;
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(files.home(1))
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            for (boolean more = true; more; ) {
                try (DocumentContext document = tailer.readingDocument()) {
                    more = document.isPresent();
                    if (more) {
                        ByteBuffer entry =
                                ByteBuffer.wrap(document.wire().bytes().toByteArray());
                        assertThat(entry.order(ByteOrder.LITTLE_ENDIAN).getLong(16))
                                .isEqualTo(++sequence);
                        assertThat(entry.position(24)).isEqualTo(ByteBuffer.wrap(JournalFiles.content(sequence, 300)));
                    }
                }
            }
        }
        assertThat(sequence).isEqualTo(600);
    }

    @Test
    void theWallClockMayStepEitherWay() {
        files.run(1, 1);
        TimeProvider real = SystemTimeProvider.CLOCK;
        try (Journal journal = files.start()) {
            for (long hours : new long[] {0, -1, -48, 24, 72}) {
                SystemTimeProvider.CLOCK = () -> real.currentTimeMillis() + hours * 3_600_000;
                append(journal, 2, 40);
            }
        } finally {
            SystemTimeProvider.CLOCK = real;
        }

        assertThat(files.home(2).toFile().list()).containsExactlyInAnyOrder("19700101F.cq4", "metadata.cq4t");
        assertThat(files.read(1)).isEqualTo(new End(11, false));
    }

    @Test
    void aReaderBesideTheWriterSeesAllThatWasCommittedAndNoDamage() {
        AtomicLong committed = new AtomicLong();
        AtomicBoolean enough = new AtomicBoolean();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            try (Journal journal = files.start()) {
                for (int batch = 1; !enough.get(); batch++) {
                    append(journal, 1 + batch % 5, 200);
                    journal.commit();
                    committed.set(journal.lastSequence());
                    if (batch % 2000 == 0) {
                        journal.roll();
                    }
                    LockSupport.parkNanos(10_000);
                }
            }
        });
        try {
            for (int reads = 0; (reads < 200 || committed.get() < 20_000) && !writer.isDone(); reads++) {
                long before = committed.get();
                assertThat(files.read(Math.max(1, before - 300)).lastSequence()).isGreaterThanOrEqualTo(before);
            }
        } finally {
            enough.set(true);
            writer.join();
        }
        assertThat(files.read(1)).isEqualTo(new End(committed.get(), false));
    }

    @Test
    void readingChangesNothingAndNeedsOnlyTheQueueFiles() throws IOException {
        files.run(2, 300);
        files.run(2, 3);
        Files.delete(files.home(1).resolve("metadata.cq4t"));
        Files.writeString(files.home(601).resolve("metadata.cq4t"), "not what Chronicle wrote");
        List<Path> before = everything();
        FileTime longAgo = FileTime.fromMillis(86_400_000);
        for (Path path : before) {
            Files.setLastModifiedTime(path, longAgo);
            assertThat(path.toFile().setWritable(false, false)).isTrue();
        }

        assertThat(files.read(1)).isEqualTo(new End(606, false));
        assertThat(files.read(500)).isEqualTo(new End(606, false));

        assertThat(everything()).isEqualTo(before);
        for (Path path : before) {
            assertThat(Files.getLastModifiedTime(path)).as("%s", path).isEqualTo(longAgo);
            assertThat(path.toFile().setWritable(true)).isTrue();
        }
    }

    @Test
    void chronicleHasNoAnalyticsAndNoNativeLibrariesToUnpack() {
        files.run(1, 1);

        assertThat(AnalyticsFacade.isEnabled()).isFalse();
        assertThat(System.getProperty("chronicle.analytics.disable")).isEqualTo("true");
        for (String name :
                List.of("net.openhft.chronicle.analytics.Analytics", "com.sun.jna.Native", "jnr.ffi.Platform")) {
            assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
        }
    }

    private List<Path> everything() throws IOException {
        try (Stream<Path> paths = Files.walk(files.directory)) {
            return paths.sorted().toList();
        }
    }
}
