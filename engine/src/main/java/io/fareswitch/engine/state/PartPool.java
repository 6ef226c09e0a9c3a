package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.Header;
import java.util.ArrayList;
import java.util.List;

/** Memory for one {@link StateCopy} after another, so that copies make no garbage. Each spends the one before. */
public final class PartPool {
    /** Enough for some thousands of stored frames. */
    private static final int TAKEN_AT_START = 10;

    private static final int MOST_KEPT = 64;

    private final List<Part> kept = new ArrayList<>();
    private int inUse;

    PartPool() {}

    /** A pool that takes its usual memory now. */
    public static PartPool filled() {
        PartPool pool = new PartPool();
        while (pool.kept.size() < TAKEN_AT_START) {
            pool.kept.add(new Part(StateCopy.PART_BYTES + 2 * Header.MAX_MESSAGE));
        }
        return pool;
    }

    void reclaimAll() {
        inUse = 0;
    }

    Part take() {
        if (inUse == MOST_KEPT) {
            return new Part();
        }
        if (inUse == kept.size()) {
            kept.add(new Part());
        }
        return kept.get(inUse++);
    }
}
