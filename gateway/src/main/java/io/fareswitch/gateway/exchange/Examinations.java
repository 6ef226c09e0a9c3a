package io.fareswitch.gateway.exchange;

import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.replay.archive.TakenNames;
import io.fareswitch.replay.examination.Desk;
import io.fareswitch.replay.examination.Examiner;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** The examiner's thread. Work is done in the order in which it is asked for, and the caller waits. */
public final class Examinations implements AutoCloseable {
    private static final long PATIENCE_S = 30;

    private final Examiner examiner;
    private final Desk desk;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Daemons.named("fareswitch-examiner"));

    /** Work for the examiner. */
    public interface Work<T> {
        T on(Examiner examiner) throws IOException;
    }

    public Examinations(Examiner examiner, Desk desk) {
        this.examiner = examiner;
        this.desk = desk;
    }

    /** Its callers are threads of which there is a bounded number, so the queue is bounded too. */
    public <T> T call(Work<T> work) throws IOException {
        try {
            return thread.submit(() -> work.on(examiner)).get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException io) {
                throw io;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the switch is stopping", e);
        } catch (RejectedExecutionException e) {
            throw new IOException("the switch is stopping", e);
        }
    }

    public void reviewClosedDays() throws IOException {
        call(worker -> {
            worker.reviewClosedDays();
            return true;
        });
    }

    /** Those that a member has used on the open day. It does not wait behind uploads. */
    Set<String> namesOf(String member) throws IOException {
        Optional<TakenNames> known = examiner.namesIfKnown();
        TakenNames names = known.isPresent() ? known.get() : call(Examiner::open);
        Desk.Outlook now = desk.outlook();
        return names.of(now.day(), now.settings().numberOf(member));
    }

    /** The open settlement day. */
    int day() {
        return desk.outlook().day();
    }

    /** Once the loop has stopped, so that work in hand fails at its next slice. */
    @Override
    public void close() {
        try {
            thread.execute(examiner::close);
            thread.shutdown();
            thread.awaitTermination(PATIENCE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
