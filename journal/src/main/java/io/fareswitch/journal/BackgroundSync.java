package io.fareswitch.journal;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A thread that syncs while the journal's owner goes on appending. One sync runs at a time. */
final class BackgroundSync implements AutoCloseable {
    private final Runnable onDone;
    private final Thread thread = new Thread(this::run, "fareswitch-sync");

    private volatile Storage.@Nullable Appender wanted;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable Thread waiter;
    private volatile long tookNs;
    private volatile boolean closed;

    /** The callback runs on that thread, after each sync. */
    BackgroundSync(Runnable onDone) {
        this.onDone = onDone;
        thread.setDaemon(true);
        thread.start();
    }

    void begin(Storage.Appender appender) {
        wanted = appender;
        LockSupport.unpark(thread);
    }

    /** Once a sync has failed nobody knows what is on the disk, so every later call throws. */
    boolean isRunning() {
        boolean running = wanted != null;
        if (failure != null) {
            throw new IllegalStateException("the journal could not be synced", failure);
        }
        return running;
    }

    /** Of the last sync that is done. */
    long tookNs() {
        return tookNs;
    }

    void await() {
        waiter = Thread.currentThread();
        while (isRunning()) {
            LockSupport.park();
        }
        waiter = null;
    }

    private void run() {
        while (!closed) {
            Storage.Appender appender = wanted;
            if (appender == null) {
                LockSupport.park();
                continue;
            }
            try {
                long beganNs = System.nanoTime();
                appender.sync();
                tookNs = System.nanoTime() - beganNs;
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            wanted = null;
            LockSupport.unpark(waiter);
            onDone.run();
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
