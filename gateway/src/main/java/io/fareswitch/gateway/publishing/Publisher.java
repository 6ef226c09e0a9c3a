package io.fareswitch.gateway.publishing;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.engine.state.Days;
import io.fareswitch.gateway.evidence.Notary;
import io.fareswitch.gateway.pipeline.Courtesy;
import io.fareswitch.gateway.token.TokenException;
import io.fareswitch.journal.Journal;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.clearing.Clearing;
import io.fareswitch.replay.clearing.Draft;
import io.fareswitch.replay.clearing.Seals;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that takes closed days to published files, one by one and in order. */
public final class Publisher implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(30);

    private final DataDirectory data;
    private final Seals seals;
    private final Notary notary;
    private final Steps steps;
    private final Thread thread = new Thread(this, "fareswitch-clearing");
    private final Map<Integer, CompletableFuture<ClearedDay>> awaited = new ConcurrentHashMap<>();
    private final Consumer<RuntimeException> onFatal;
    private int lastPublished;

    /** The journal has its digests, so it must not be built again under new MAC keys. */
    private @Nullable ClearedDay journalled;

    private volatile int lastClosed;
    private volatile @Nullable String failure;
    private volatile boolean stopping;

    /** What the rest of the switch does for a day, in this order. */
    public interface Steps {
        /** Returns once every closed day has all its findings. */
        void review() throws IOException;

        /** Returns once the publication is committed to the journal. */
        void journal(Publication publication);

        void onPublished();
    }

    /**
     * Finishes any publication that a crash cut short.
     *
     * @param onFatal must stop the switch
     */
    public Publisher(
            DataDirectory data, Days days, Seals seals, Notary notary, Steps steps, Consumer<RuntimeException> onFatal)
            throws IOException {
        this.onFatal = onFatal;
        this.steps = steps;
        this.data = data;
        this.seals = seals;
        this.notary = notary;
        lastPublished = days.lastPublished();
        lastClosed = days.lastClosed();
        release(lastPublished);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Says which days are durably closed. It is cheap when that has not changed. */
    public void onClosed(int day) {
        if (day != lastClosed) {
            lastClosed = day;
            LockSupport.unpark(thread);
        }
    }

    /** Completes a result once a day that is not closed yet is published, or fails it with the reason why not. */
    public void await(int day, CompletableFuture<ClearedDay> result) {
        awaited.put(day, result);
    }

    /** Why the oldest closed day has no files, if the last attempt failed. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void run() {
        while (!stopping) {
            if (lastPublished == lastClosed || !tryPublish(lastPublished + 1)) {
                LockSupport.parkNanos(RETRY_NS);
            }
        }
    }

    private boolean tryPublish(int day) {
        try {
            ClearedDay cleared = journalled == null ? build(day, draft(day)) : journalled;
            release(day);
            journalled = null;
            lastPublished = day;
            failure = null;
            steps.onPublished();
            LOG.info("settlement day {} is published", DataDirectory.date(day));
            Optional.ofNullable(awaited.remove(day)).ifPresent(result -> result.complete(cleared));
            return true;
        } catch (IOException | RuntimeException e) {
            if (!stopping) {
                String cause =
                        e instanceof ReplayException || e instanceof TokenException ? e.getMessage() : e.toString();
                fail("settlement day " + DataDirectory.date(day) + " is not published: " + cause);
                LOG.error("{}; trying again in 30 s", failure);
            }
            return false;
        }
    }

    private ClearedDay build(int day, Draft draft) throws IOException {
        draft.close();
        steps.review();
        Storage storage = new Courtesy().reading(data.storage());
        ClearedDay cleared = new Clearing(storage).clear(day, draft.sink(), seals);
        draft.sync();
        notary.stage(storage, cleared.publication());
        steps.journal(cleared.publication());
        journalled = cleared;
        try {
            // Whatever the durability, no file may outlive the records that it came from.
            Journal.syncUpTo(data.storage(), Long.MAX_VALUE);
        } catch (RuntimeException e) {
            // A second try could report success for pages that the first one lost.
            stopping = true;
            fail("the journal could not be synced, so the switch stops: " + e.getMessage());
            onFatal.accept(e);
            throw e;
        }
        return cleared;
    }

    private Draft draft(int day) {
        return new Draft(data.staging().resolve(DataDirectory.date(day)));
    }

    /** Only for a day whose digests are in the journal. */
    private void release(int day) throws IOException {
        notary.release(day);
        Draft draft = draft(day);
        draft.moveTo(data.out());
        draft.close();
    }

    /** A day that is being cleared is left for the next start. */
    public void stop() {
        stopping = true;
        LockSupport.unpark(thread);
        fail("the switch stopped; it will finish the cutoff when it starts again");
    }

    private void fail(String why) {
        failure = why;
        awaited.values().forEach(result -> result.completeExceptionally(new ReplayException(why)));
        awaited.clear();
    }
}
