package io.fareswitch.gateway.reconcile;

import io.fareswitch.gateway.config.ConfigurationException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Pairs off the records of both sides, which come in the order of their keys. Each is used once. */
final class Matching {
    /** Pairing those that share a key can take the square of their number. */
    static final int MOST_WITH_ONE_KEY = 10_000;

    private final Part key;
    private final Comparison comparison;
    private final Listener listener;
    private final List<Listing> theirs = new ArrayList<>();
    private final List<Listing> ours = new ArrayList<>();
    private final List<Listing> paired = new ArrayList<>();
    private long current;

    interface Listener {
        void onPair(Listing theirs, Listing ours, Comparison.Likeness likeness);

        /** The twin is the line of the member's file that it repeats, or 0. */
        void onTheirsAlone(Listing theirs, long twin);

        void onOursAlone(Listing ours);
    }

    Matching(Part key, Comparison comparison, Listener listener) {
        this.key = key;
        this.comparison = comparison;
        this.listener = listener;
    }

    void add(Listing listing) {
        if (listing.key() != current) {
            finish();
            current = listing.key();
        }
        List<Listing> side = listing.isOurs() ? ours : theirs;
        if (side.size() == MOST_WITH_ONE_KEY) {
            throw tooMany(listing);
        }
        side.add(listing);
    }

    private ConfigurationException tooMany(Listing listing) {
        return new ConfigurationException(String.format(
                Locale.ROOT,
                "over %,d records have the %s %s, which is too many to match; take fewer days, or a file with trace"
                        + " numbers",
                MOST_WITH_ONE_KEY,
                key,
                Faults.quoted(key.shown(listing.get(key)))));
    }

    /** Deals with those of the last key. */
    void finish() {
        // A try that the member lists as declined must not take the line of the one that was approved.
        theirs.sort(Comparator.comparing(listing -> listing.get(Part.OUTCOME).equals(Part.DECLINED)));
        theirs.removeIf(this::pairsToTheLetter);
        for (Comparison.Likeness likeness : Comparison.Likeness.values()) {
            if (likeness != Comparison.Likeness.UNRELATED && !ours.isEmpty()) {
                theirs.removeIf(listing -> pairs(listing, likeness));
            }
            // A repeat must not be taken for some other transaction that is a little like it.
            if (likeness != Comparison.Likeness.SAME) {
                theirs.removeIf(this::isRepeat);
            }
        }
        theirs.forEach(listing -> listener.onTheirsAlone(listing, 0));
        ours.forEach(listener::onOursAlone);
        theirs.clear();
        ours.clear();
        paired.clear();
    }

    private boolean pairsToTheLetter(Listing listing) {
        for (int i = 0; i < ours.size(); i++) {
            if (listing.time().missing(ours.get(i).time()) == 0 && listing.isRepeatedBy(ours.get(i))) {
                return pair(listing, i, Comparison.Likeness.SAME);
            }
        }
        return false;
    }

    /** With the nearest in time of those that are so alike. */
    private boolean pairs(Listing listing, Comparison.Likeness likeness) {
        int nearest = -1;
        long least = Long.MAX_VALUE;
        for (int i = 0; i < ours.size() && least > 0; i++) {
            long apart = Math.abs(listing.time().missing(ours.get(i).time()));
            if (apart < least && likeness.admits(apart) && comparison.of(listing, ours.get(i)) == likeness) {
                nearest = i;
                least = apart;
            }
        }
        return nearest >= 0 && pair(listing, nearest, likeness);
    }

    private boolean pair(Listing listing, int our, Comparison.Likeness likeness) {
        paired.add(listing);
        listener.onPair(listing, ours.remove(our), likeness);
        return true;
    }

    private boolean isRepeat(Listing listing) {
        for (Listing other : paired) {
            if (other.time().equals(listing.time()) && other.values().equals(listing.values())) {
                listener.onTheirsAlone(listing, other.line());
                return true;
            }
        }
        return false;
    }
}
