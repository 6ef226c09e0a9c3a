package io.fareswitch.gateway.pipeline;

import io.fareswitch.gateway.config.ThreadLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads that work through one batch together with the loop's, each stage a little behind the one before. A stage is
 * held by one thread at a time. Between batches the loop's thread holds them all, so the engine is then its alone.
 */
final class Stages implements AutoCloseable {
    private static final int SPINS_BEFORE_YIELD = 20;

    private final Stage[] all;
    /** Those that the loop's thread works at, the most urgent first. */
    private final Stage[] own;

    private final Stage[] spare;
    private final List<Thread> threads = new ArrayList<>();
    private final long spinNs;

    private volatile boolean open;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    /** One stage's work. */
    @FunctionalInterface
    interface Step {
        /** Does some of what the stage before has made ready. False if there was nothing to do. */
        boolean take();
    }

    /** A thread stays awake for so long after a batch. Spare work needs no other stage, and none waits for it. */
    Stages(ThreadLayout layout, long spinNs, Step unsealing, Step deciding, Step sealing, Step sending, Step spare) {
        this.spinNs = spinNs;
        this.spare = new Stage[] {new Stage(spare)};
        this.spare[0].letGo();
        Stage unseal = new Stage(unsealing);
        Stage decide = new Stage(deciding);
        Stage seal = new Stage(sealing);
        Stage send = new Stage(sending);
        all = new Stage[] {unseal, decide, seal, send};
        if (layout == ThreadLayout.PAIRED) {
            // The MACs are more than half of the work, so the loop joins in when it has nothing to decide.
            own = new Stage[] {decide, send, unseal, seal};
            threads.add(thread("fareswitch-macs", seal, unseal));
        } else {
            own = new Stage[] {send};
            threads.add(thread("fareswitch-unseal", unseal));
            threads.add(thread("fareswitch-decide", decide));
            threads.add(thread("fareswitch-seal", seal));
        }
        threads.forEach(Thread::start);
    }

    private Thread thread(String name, Stage... stages) {
        Thread thread = new Thread(() -> serve(stages), name);
        thread.setDaemon(true);
        return thread;
    }

    /** Lets every stage run until the batch is done. From the loop's thread only. */
    void run(BooleanSupplier done) {
        for (Stage stage : all) {
            stage.letGo();
        }
        open = true;
        for (int i = 0; i < threads.size(); i++) {
            LockSupport.unpark(threads.get(i));
        }
        for (int idle = 0; failure == null && !done.getAsBoolean(); ) {
            idle = takeFirst(own) ? 0 : pause(idle);
        }
        open = false;
        for (Stage stage : all) {
            for (int idle = 0; !stage.tryHold(); ) {
                idle = pause(idle);
            }
        }
        if (failure != null) {
            throw new IllegalStateException("a stage failed", failure);
        }
    }

    private void serve(Stage[] stages) {
        long lastBatchNs = System.nanoTime();
        while (!closed) {
            if (open) {
                for (int idle = 0; open; ) {
                    idle = takeFirst(stages) || takeFirst(spare) ? 0 : pause(idle);
                }
                lastBatchNs = System.nanoTime();
            } else if (System.nanoTime() - lastBatchNs < spinNs) {
                if (!takeFirst(spare)) {
                    Courtesy.giveWay();
                }
            } else {
                LockSupport.park();
            }
        }
    }

    /** Takes a step at the first of them that is free and has work. After a failure none has. */
    private boolean takeFirst(Stage[] stages) {
        for (Stage stage : stages) {
            if (stage.tryHold()) {
                try {
                    if (failure == null && stage.step.take()) {
                        return true;
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    stage.letGo();
                }
            }
        }
        return false;
    }

    /** Yielding lets the threads get on even where they outnumber the cores. */
    private static int pause(int times) {
        if (times < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
            return times + 1;
        }
        Courtesy.giveWay();
        return times;
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(LockSupport::unpark);
    }

    private static final class Stage {
        final Step step;
        private final AtomicBoolean held = new AtomicBoolean(true);

        Stage(Step step) {
            this.step = step;
        }

        boolean tryHold() {
            return !held.get() && held.compareAndSet(false, true);
        }

        void letGo() {
            held.setRelease(false);
        }
    }
}
