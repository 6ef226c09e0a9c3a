package io.fareswitch.bench.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.bench.BenchException;
import io.fareswitch.gateway.pipeline.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Reads a switch's metrics at an interval, as Prometheus would. */
final class Scraper {
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("bench-scraper"));
    private final AtomicInteger pages = new AtomicInteger();
    private final Future<?> task;

    Scraper(URI metrics, Duration interval) {
        task = thread.scheduleAtFixedRate(() -> scrape(metrics), 0, interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Returns how many pages it read. A run in which it failed is not a scraped one. */
    int stop() {
        boolean failed = task.isDone();
        thread.shutdown();
        if (failed) {
            throw new BenchException("the switch's metrics could not be read");
        }
        return pages.get();
    }

    private void scrape(URI metrics) {
        try (InputStream page = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            if (!new String(page.readAllBytes(), UTF_8).contains("fareswitch_transactions_total")) {
                throw new IOException("the page has no transactions");
            }
            pages.incrementAndGet();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
