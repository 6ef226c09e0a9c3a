package io.fareswitch.gateway.demo;

import java.util.HashMap;
import java.util.Map;

/** What one city believes that it is owed, from the messages that it saw and nothing else. */
final class Books {
    private static final int WHOLE_BASIS_POINTS = 10_000;

    private final Map<String, Long> entriesFen = new HashMap<>();

    /** A visitor rode here: the fare comes in, less both fees. */
    synchronized void acquired(String purchase, long fareFen) {
        entriesFen.put(purchase, fareFen - interchange(fareFen) - service(fareFen));
    }

    /** One of our cards rode elsewhere: the fare goes out, and earns the interchange. */
    synchronized void issued(String purchase, long fareFen) {
        entriesFen.put(purchase, -fareFen + interchange(fareFen) - service(fareFen));
    }

    /** A top-up, on which this network has no fee: owed by the city that took the cash, and to the card's. */
    synchronized void loaded(String load, long owedToUsFen) {
        entriesFen.put(load, owedToUsFen);
    }

    /** Reversing what was never entered, or reversing twice, changes nothing. */
    synchronized void reversed(String purchase) {
        entriesFen.remove(purchase);
    }

    synchronized long netFen() {
        return entriesFen.values().stream().mapToLong(Long::longValue).sum();
    }

    private static long interchange(long fareFen) {
        return share(fareFen, Network.INTERCHANGE_BASIS_POINTS);
    }

    private static long service(long fareFen) {
        return share(fareFen, Network.SERVICE_BASIS_POINTS);
    }

    private static long share(long fen, int basisPoints) {
        return (fen * basisPoints + WHOLE_BASIS_POINTS / 2) / WHOLE_BASIS_POINTS;
    }
}
