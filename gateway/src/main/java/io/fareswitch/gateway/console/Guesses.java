package io.fareswitch.gateway.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Slows down the guessing of passwords. After a few wrong ones each try must wait twice as long as the last. They are
 * counted for a name at an address, for an address, and for a name, so that a stranger can hardly lock its owner out.
 */
final class Guesses {
    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);
    private static final long FORGOTTEN_NS = TimeUnit.HOURS.toNanos(1);
    private static final int MAX_COUNTS = 30_000;
    private static final int MAX_DOUBLINGS = 10;

    private final LongSupplier clock;
    /** The least recently wrong first. */
    private final Map<Key, Count> counts = new LinkedHashMap<>();

    /** So many wrong passwords are free, and no wait is longer than so many seconds. */
    private record Key(String name, String address, int free, long longestS) {}

    private record Count(int wrong, long lastNs) {}

    Guesses(LongSupplier clock) {
        this.clock = clock;
    }

    /** How many seconds this try is early; 0 if it may be made. */
    synchronized long secondsToWait(String name, String address) {
        long waitNs = 0;
        for (Key key : keys(name, address)) {
            Count count = countOf(key);
            if (count.wrong >= key.free) {
                long pauseS = Math.min(key.longestS, 1L << Math.min(MAX_DOUBLINGS, count.wrong - key.free + 1));
                waitNs = Math.max(waitNs, count.lastNs + pauseS * SECOND_NS - clock.getAsLong());
            }
        }
        return (waitNs + SECOND_NS - 1) / SECOND_NS;
    }

    synchronized void onWrong(String name, String address) {
        for (Key key : keys(name, address)) {
            Count count = countOf(key);
            counts.remove(key);
            counts.put(key, new Count(count.wrong + 1, clock.getAsLong()));
            if (counts.size() > MAX_COUNTS) {
                counts.remove(counts.keySet().iterator().next());
            }
        }
    }

    synchronized void onRight(String name, String address) {
        counts.remove(keys(name, address).get(0));
    }

    private Count countOf(Key key) {
        Count count = counts.get(key);
        return count == null || clock.getAsLong() - count.lastNs > FORGOTTEN_NS ? new Count(0, 0) : count;
    }

    private static List<Key> keys(String name, String address) {
        return List.of(new Key(name, address, 5, 900), new Key("", address, 30, 60), new Key(name, "", 50, 10));
    }
}
