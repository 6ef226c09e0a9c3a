package io.fareswitch.engine.record;

/** Hears of outcomes as they are decided, and not as they are recovered. It may read the state, and change nothing. */
@FunctionalInterface
public interface Conclusions {
    /** The transaction still stands as it did before. */
    void onConcluding(long transaction, short code);
}
