package io.fareswitch.engine.state;

import io.fareswitch.engine.record.WrappedKey;
import java.util.List;

/** The generations of one working key of one member. */
public final class KeyRing {
    private WrappedKey current = WrappedKey.CONFIGURED;
    private WrappedKey pending = WrappedKey.NONE;
    private WrappedKey previous = WrappedKey.NONE;
    private int lastGeneration;
    private long offerStamp;
    private long graceEndNs;

    KeyRing() {}

    /** What the centre sends under. */
    public WrappedKey current() {
        return current;
    }

    /** Offered in an 0800 that has had no answer. */
    public WrappedKey pending() {
        return pending;
    }

    /** What was current before, whether or not its grace has ended. */
    public WrappedKey previous() {
        return previous;
    }

    public int lastGeneration() {
        return lastGeneration;
    }

    /** Whether an 0810 with these fields 7 and 11 is about the pending key. */
    public boolean awaits(long stamp) {
        return pending.isReset() && stamp == offerStamp;
    }

    /** Whether the member may use this generation now. */
    public boolean accepts(int generation, long nowNs) {
        return generation == current.generation() || (generation == previous.generation() && nowNs < graceEndNs);
    }

    void offer(WrappedKey key, long stamp) {
        pending = key;
        lastGeneration = key.generation();
        offerStamp = stamp;
    }

    void adopt(long endOfGraceNs) {
        previous = current;
        current = pending;
        pending = WrappedKey.NONE;
        graceEndNs = endOfGraceNs;
    }

    void withdraw() {
        pending = WrappedKey.NONE;
    }

    void revert() {
        current = WrappedKey.CONFIGURED;
        pending = WrappedKey.NONE;
        previous = WrappedKey.NONE;
        graceEndNs = 0;
    }

    void save(Part part) {
        for (WrappedKey key : List.of(current, pending, previous)) {
            part.put(key.generation())
                    .put(key.algorithm())
                    .put(key.first())
                    .put(key.second())
                    .put(key.basis());
        }
        part.put(lastGeneration).put(offerStamp).put(graceEndNs);
    }

    void load(Part part) {
        current = takeKey(part);
        pending = takeKey(part);
        previous = takeKey(part);
        lastGeneration = part.takeInt();
        offerStamp = part.takeLong();
        graceEndNs = part.takeLong();
    }

    private static WrappedKey takeKey(Part part) {
        return new WrappedKey(part.takeInt(), part.takeInt(), part.takeLong(), part.takeLong(), part.takeLong());
    }
}
