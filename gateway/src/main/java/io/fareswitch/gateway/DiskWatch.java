package io.fareswitch.gateway;

import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.pipeline.Daemons;
import java.io.File;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says when the journal's disk runs low, while there is still room to finish the work in flight. */
final class DiskWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DiskWatch.class);
    private static final long INTERVAL_MS = 100;

    private final File journal;
    private final long minFreeBytes;
    private final Consumer<Boolean> onChange;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("fareswitch-disk"));
    private boolean low;

    /** Looks once before it returns. */
    @SuppressWarnings("FutureReturnValueIgnored") // A look can fail only once the switch has stopped.
    DiskWatch(Configuration configuration, Consumer<Boolean> onChange) {
        journal = configuration.data().journal().toFile();
        minFreeBytes = configuration.minFreeBytes();
        this.onChange = onChange;
        look();
        thread.scheduleWithFixedDelay(this::look, INTERVAL_MS, INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    private void look() {
        // It takes a little more to end the alarm than to raise it, so that it does not flap.
        boolean nowLow = journal.getUsableSpace() < (low ? minFreeBytes + minFreeBytes / 16 : minFreeBytes);
        if (nowLow != low) {
            onChange.accept(nowLow);
            low = nowLow;
            LOG.warn(
                    low
                            ? "the journal's disk is nearly full: new requests get 96"
                            : "the journal's disk has room again");
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
