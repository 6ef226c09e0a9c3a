package io.fareswitch.gateway;

import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.PartPool;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Snapshots;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that takes snapshots. It borrows the loop for one small part at a time, and does the writing itself. */
final class Snapshotter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshotter.class);

    private final Configuration configuration;
    private final Snapshots snapshots;
    private final State state;
    private final Journal journal;
    private final PartPool parts = PartPool.filled();
    private final Thread thread = new Thread(this::run, "fareswitch-snapshots");
    private final CompletableFuture<Loop> loop = new CompletableFuture<>();

    private volatile long dueAt;
    private volatile boolean due;
    private volatile boolean stopping;

    private record Beginning(StateCopy copy, long sequence, long rows) {}

    private record Step(@Nullable Part part, boolean spoiled, long lastSequence) {}

    /** Before the loop runs. */
    Snapshotter(Configuration configuration, Snapshots snapshots, long restored, State state, Journal journal) {
        this.configuration = configuration;
        this.snapshots = snapshots;
        this.state = state;
        this.journal = journal;
        dueAt = restored + interval(state.rows());

        thread.setDaemon(true);
    }

    void start(Loop running) {
        loop.complete(running);
        thread.start();
    }

    /** On the loop's thread. */
    void afterBatch() {
        if (journal.lastSequence() >= dueAt && !due) {
            due = true;
            LockSupport.unpark(thread);
        }
    }

    /** A larger state is copied less often, so that the cost for each record stays the same. */
    private long interval(long rows) {
        return Math.max(configuration.snapshotEvery(), rows / 2);
    }

    private void run() {
        while (!stopping) {
            if (!due) {
                LockSupport.park();
                continue;
            }
            try {
                take();
            } catch (IOException | RuntimeException e) {
                if (!stopping) {
                    LOG.warn("no snapshot was taken, so a restart will be slower: {}", e.toString());
                }
            }
            due = false;
        }
    }

    private void take() throws IOException {
        Beginning beginning =
                onLoop(() -> new Beginning(new StateCopy(state, parts), journal.lastSequence(), state.rows()));

        dueAt = beginning.sequence + interval(beginning.rows);
        long roomBytes = configuration.data().root().toFile().getUsableSpace() - 2 * configuration.minFreeBytes();
        if (roomBytes < beginning.rows * State.MAX_ROW_BYTES) {
            throw new IOException("the disk's room is kept for the journal");
        }
        Supplier<Step> next = () -> new Step(beginning.copy.next(), beginning.copy.isSpoiled(), journal.lastSequence());
        try (Snapshots.Writer writer = snapshots.begin(beginning.sequence)) {
            Step step = onLoop(next);
            for (; step.part != null && !stopping; step = onLoop(next)) {
                writer.add(step.part.buffer(), step.part.length());
            }
            if (step.spoiled) {
                dueAt = step.lastSequence;
            } else if (step.part == null) {
                writer.finish(step.lastSequence);
                LOG.info("took a snapshot at journal record {}", beginning.sequence);
            }
        }
    }

    private <T> T onLoop(Supplier<T> work) {
        return loop.join().call(work).join();
    }

    /** A snapshot in hand is given up. */
    @Override
    public void close() {
        stopping = true;
        LockSupport.unpark(thread);
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
