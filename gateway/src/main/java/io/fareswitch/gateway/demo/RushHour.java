package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.pipeline.Daemons;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** Every city lets visitors through at once, each one as soon as the last is answered. */
final class RushHour {
    private static final int CARDS = 1_000_000;
    private static final int LOWEST_FARE_YUAN = 2;
    private static final int FEN_PER_YUAN = 100;

    /** So that a fast machine does not fill the day, or run out of trace numbers. */
    private static final int MOST_RIDES = 50_000;

    private final Histogram roundTripsNs = new ConcurrentHistogram(3);
    private final AtomicLong approved = new AtomicLong();

    /** Returns when it is over. */
    RushHour(List<Host> hosts, Duration length) {
        long endNs = System.nanoTime() + length.toNanos();
        List<CompletableFuture<Void>> gates = hosts.stream()
                .map(host ->
                        CompletableFuture.runAsync(() -> admit(host, endNs), work -> Daemons.start("demo-gate", work)))
                .toList();
        try {
            gates.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    long rides() {
        return roundTripsNs.getTotalCount();
    }

    long approved() {
        return approved.get();
    }

    Duration roundTrip(double percentile) {
        return Duration.ofNanos(roundTripsNs.getValueAtPercentile(percentile));
    }

    private void admit(Host host, long endNs) {
        SplittableRandom random = new SplittableRandom();
        List<City> others =
                Stream.of(City.values()).filter(city -> city != host.city).toList();
        int rides = 0;
        do {
            Message purchase = host.messages.purchase(
                    others.get(random.nextInt(others.size())).card(random.nextInt(Host.FIRST_ORDINARY_CARD, CARDS)),
                    random.nextLong(LOWEST_FARE_YUAN, host.city.topFareYuan + 1) * FEN_PER_YUAN);
            long startNs = System.nanoTime();
            String response = host.charge(purchase);
            roundTripsNs.recordValue(System.nanoTime() - startNs);
            if (response.equals(Host.APPROVED)) {
                approved.incrementAndGet();
            }
        } while (System.nanoTime() - endNs < 0 && ++rides < MOST_RIDES);
    }
}
