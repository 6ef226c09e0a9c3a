package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.record.Event;
import io.fareswitch.gateway.link.Links;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;

/** The switch's one hot thread. It spins while there is traffic, and sleeps in the selector when there is none. */
public final class Loop implements Runnable {

    private static final int MAX_ERRANDS = 256;

    private final Links links;
    private final Callers terminals;
    private final Pipeline pipeline;
    private final long spinNs;
    private final Runnable afterEachBatch;
    private final ManyToOneConcurrentArrayQueue<Errand<?>> errands = new ManyToOneConcurrentArrayQueue<>(MAX_ERRANDS);
    private volatile boolean stopping;
    private volatile @Nullable RuntimeException fatal;

    /** Work that another thread wants done on this one. */
    private record Errand<T>(Supplier<T> work, CompletableFuture<T> result) {
        void run() {
            result.complete(work.get());
        }
    }

    /**
     * Makes a loop that has yet to be run.
     *
     * @param spinNs how long it stays awake after any work, since waking from the selector costs tens of microseconds
     * @param afterEachBatch runs on the loop's thread, when all that the engine knows is in the journal
     */
    public Loop(Links links, Callers terminals, Pipeline pipeline, long spinNs, Runnable afterEachBatch) {
        this.terminals = terminals;
        this.spinNs = spinNs;
        this.links = links;
        this.pipeline = pipeline;
        this.afterEachBatch = afterEachBatch;
    }

    @Override
    public void run() {
        long lastWorkNs = System.nanoTime();
        try {
            while (!stopping) {
                // A sync in the background needs the core more, and wakes the selector when it is done.
                boolean idle = pipeline.isSyncing() || System.nanoTime() - lastWorkNs > spinNs;
                if (turn(idle ? millisUntilDue() : 0)) {
                    lastWorkNs = System.nanoTime();
                } else if (!pipeline.prepare()) {
                    // Whatever shares this core runs now, rather than by taking it in the middle of a message.
                    Courtesy.giveWay();
                }
            }
            if (fatal != null) {
                throw fatal;
            }
            drain();
            hangUp();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            stopping = true;
            cancelErrands();
        }
    }

    /** Rounded up, so that the last part of a wait is not spun away. */
    private long millisUntilDue() {
        long nanos = pipeline.nanosUntilDue();
        return nanos <= 0 ? 0 : TimeUnit.NANOSECONDS.toMillis(nanos - 1) + 1;
    }

    /** An approval that is still queued at a stop will never arrive, and the engine must know, to reverse it. */
    private void hangUp() {
        links.hangUp();
        while (links.hasNews()) {
            pipeline.readClocks();
            links.report(pipeline);
            pipeline.drain();
        }
    }

    private boolean turn(long waitMs) throws IOException {
        links.poll(terminals.hasNews() ? 0 : waitMs);
        pipeline.readClocks();
        if (pipeline.nanosUntilDue() <= 0) {
            pipeline.claim().timer();
            pipeline.publish();
        }
        terminals.report(pipeline);
        links.report(pipeline);
        Errand<?> errand = errands.peek();
        boolean worked = finish(errand == null ? pipeline.advance() : pipeline.drain());
        if (errand != null) {
            errand.run();
            errands.poll();
        }
        return worked || errand != null;
    }

    private void drain() {
        finish(pipeline.drain());
    }

    private boolean finish(boolean worked) {
        links.flush();
        if (worked) {
            afterEachBatch.run();
        }
        return worked;
    }

    /** Runs work on the loop's thread, between batches. It must be quick, and must not throw. */
    public <T> CompletableFuture<T> call(Supplier<T> work) {
        Errand<T> errand = new Errand<>(work, new CompletableFuture<>());
        if (!errands.offer(errand) || stopping) {
            errand.result.cancel(false);
        }
        links.wake();
        return errand.result;
    }

    /** Takes an event the whole way, at once. Only for work that {@link #call} is running. */
    public void submit(Consumer<Event> fill) {
        fill.accept(pipeline.claim());
        pipeline.publish();
        drain();
    }

    /** Makes {@link #run} return after the batch in hand. */
    public void stop() {
        stopping = true;
        links.wake();
    }

    /** Makes {@link #run} throw, after the batch in hand. */
    public void abort(RuntimeException cause) {
        fatal = cause;
        stop();
    }

    private void cancelErrands() {
        for (Errand<?> errand = errands.poll(); errand != null; errand = errands.poll()) {
            errand.result.cancel(false);
        }
    }
}
