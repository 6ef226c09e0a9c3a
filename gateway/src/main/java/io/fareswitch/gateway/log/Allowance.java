package io.fareswitch.gateway.log;

import java.util.HashMap;
import java.util.Map;

/** How many lines of each kind may be written: a hundred at once, and then five a second. */
final class Allowance {
    static final long REFUSED = -1;

    private static final int BURST = 100;
    private static final long INTERVAL_NS = 200_000_000;
    private static final int MAX_KINDS = 1000;

    private final Map<String, Kind> kinds = new HashMap<>();

    private static final class Kind {
        /** When the lines so far will have been paid for. */
        long paidNs;

        long leftOut;

        Kind(long nowNs) {
            paidNs = nowNs;
        }
    }

    /** How many of this kind were left out since the last; or {@link #REFUSED}, if this one must be too. */
    synchronized long take(String pattern, long nowNs) {
        if (kinds.size() >= MAX_KINDS) {
            kinds.values().removeIf(kind -> kind.leftOut == 0 && kind.paidNs - nowNs < 0);
        }
        Kind kind = kinds.computeIfAbsent(
                kinds.size() < MAX_KINDS || kinds.containsKey(pattern) ? pattern : "", unused -> new Kind(nowNs));
        long owedNs = Math.max(0, kind.paidNs - nowNs);
        if (owedNs > (BURST - 1) * INTERVAL_NS) {
            kind.leftOut++;
            return REFUSED;
        }
        kind.paidNs = nowNs + owedNs + INTERVAL_NS;
        long leftOut = kind.leftOut;
        kind.leftOut = 0;
        return leftOut;
    }
}
