package io.fareswitch.gateway.metrics;

import io.fareswitch.gateway.config.Configuration;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the switch's numbers for any thread. However many ask, the loop is asked ten times a second at the most. */
public final class Monitor {
    private static final long FRESH_NS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Supplier<CompletableFuture<Metrics>> askLoop;
    private final Duration patience;
    private final Supplier<Configuration> configuration;
    private @Nullable CompletableFuture<Metrics> last;
    private long askedNs;

    /** A loop that takes longer than the patience to answer counts as hung. */
    public Monitor(
            Supplier<CompletableFuture<Metrics>> askLoop, Duration patience, Supplier<Configuration> configuration) {
        this.askLoop = askLoop;
        this.patience = patience;
        this.configuration = configuration;
    }

    /** Empty if the loop has hung or ended. */
    public Optional<Metrics> read() {
        return ask().copy()
                .orTimeout(patience.toNanos(), TimeUnit.NANOSECONDS)
                .handle((metrics, failure) -> Optional.ofNullable(metrics))
                .join();
    }

    /** The page that Prometheus scrapes. It has one even when the loop does not answer. */
    public String exposition() {
        Metrics metrics = read().orElse(null);
        return Exposition.text(Vitals.read(configuration.get()), metrics);
    }

    private synchronized CompletableFuture<Metrics> ask() {
        if (last == null || (last.isDone() && System.nanoTime() - askedNs >= FRESH_NS)) {
            askedNs = System.nanoTime();
            last = askLoop.get();
        }
        return last;
    }
}
