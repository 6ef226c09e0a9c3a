package io.fareswitch.journal;

import static io.fareswitch.journal.JournalFiles.append;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.journal.JournalReader.End;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurabilityTest {
    private JournalFiles files;
    private WatchedStorage storage;

    @BeforeEach
    void inANewDirectory(@TempDir Path directory) {
        files = new JournalFiles(directory);
        storage = new WatchedStorage(files.storage);
    }

    @Test
    void diskSyncsOnceForABatchAndNotForAnEmptyOne() {
        try (Journal journal = new Journal(storage, Durability.DISK, 0)) {
            append(journal, 3, 10);
            journal.commit();
            journal.commit();

            assertThat(storage.writes).containsExactly("create 1", "append", "append", "append", "sync 1");
        }
    }

    @Test
    void processKeepsAtMostOneEndedSegmentUnsynced() {
        try (Journal journal = new Journal(storage, Durability.PROCESS, 0)) {
            append(journal, 1, 10);
            journal.commit();
            append(journal, 1, 10);
            journal.roll();
            append(journal, 1, 10);
            journal.commit();
            journal.roll();
        }

        assertThat(storage.writes)
                .containsExactly(
                        "create 1",
                        "append",
                        "append",
                        "create 3",
                        "append",
                        "sync 1",
                        "create 4",
                        "sync 3",
                        "sync 4",
                        "sync 4");
    }

    @Test
    void whatRecoveryReadIsSyncedBeforeAnythingIsBuiltOnIt() {
        files.run(1, 2);
        files.run(1, 2);

        new Journal(storage, Durability.PROCESS, 4).close();

        assertThat(storage.writes).startsWith("sync 3", "sync 1", "create 5");
    }

    @Test
    void recordsWrittenWhileAReaderLooksPastTheEndAreNotDamage() {
        try (Journal journal = files.start()) {
            append(journal, 2, 10);
            storage.beforeRest = () -> {
                for (int batch = 0; batch < 3; batch++) {
                    append(journal, 1, 10);
                    journal.commit();
                }
            };

            End end = new JournalReader(storage).read(1, (sequence, buffer, offset, length) -> true);

            assertThat(end).isEqualTo(new End(2, false));
        }
    }

    /** A restarted container has the process id of the one that died, so the lock looks alive. */
    @Test
    void aWriteLockLeftUnderOurOwnProcessIdHoldsNothingUp() {
        files.run(1, 3);
        files.run(0, 0);
        for (long segment : files.storage.segments()) {
            try (SingleChronicleQueue queue =
                    SingleChronicleQueueBuilder.binary(files.home(segment)).build()) {
                queue.tableStorePut(
                        "chronicle.write.lock", ProcessHandle.current().pid());
            }
        }

        files.run(1, 3);

        assertThat(files.read(1)).isEqualTo(new End(6, false));
    }

    @Test
    void killingTheWriterLosesNothingCommitted() throws IOException, InterruptedException {
        for (int life = 1; life <= 3; life++) {
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(flag -> flag.startsWith("--"))
                    .forEach(command::add);
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), "-XX:TieredStopAtLevel=1"));
            command.addAll(List.of(Writer.class.getName(), files.directory.toString()));
            Process writer = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            long acknowledged = 0;
            try (BufferedReader lines = writer.inputReader(StandardCharsets.US_ASCII)) {
                for (int batch = 0; batch < 40 * life; batch++) {
                    acknowledged = Long.parseLong(lines.readLine());
                }
            } finally {
                writer.destroyForcibly().waitFor();
            }

            assertThat(files.read(1).lastSequence()).isGreaterThanOrEqualTo(acknowledged);
        }
        assertThat(files.storage.segments()).hasSize(3);
    }

    /** Recovers, then writes until it is killed, printing each commit. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] arguments) {
            Journal journal = new JournalFiles(Path.of(arguments[0])).start();
            while (!System.out.checkError()) {
                append(journal, 20, 500);
                journal.commit();
                System.out.println(journal.lastSequence());
            }
            Runtime.getRuntime().halt(1);
        }
    }
}
