package io.fareswitch.bench.micro;

import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.Durability;
import io.fareswitch.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.agrona.concurrent.UnsafeBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One record of a purchase's size checksummed and appended, with its share of a commit. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls open() first.
public class AppendBenchmark {
    private static final int RECORD_BYTES = 420;
    private static final int BATCH = 256;

    @Param({"process", "disk"})
    public String durability = "process";

    private final UnsafeBuffer record = new UnsafeBuffer(new byte[RECORD_BYTES]);
    private Path directory;
    private Journal journal;

    @Setup(Level.Iteration)
    public void open() throws IOException {
        new SplittableRandom(1).nextBytes(record.byteArray());
        directory = Files.createTempDirectory("fareswitch-append-");
        journal = new Journal(
                new ChronicleStorage(directory), Durability.valueOf(durability.toUpperCase(Locale.ROOT)), 0);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void record() {
        for (int i = 0; i < BATCH; i++) {
            journal.append(record, 0, RECORD_BYTES);
        }
        journal.commit();
    }

    @TearDown(Level.Iteration)
    public void close() {
        journal.close();
        Workspace.delete(directory);
    }
}
