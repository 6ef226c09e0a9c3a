package io.fareswitch.gateway.link;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One member's troubles that can come in floods. They are counted, and logged at most once a second. */
final class Complaints {
    private static final Logger LOG = LoggerFactory.getLogger(Links.class);
    private static final long INTERVAL_NS = 1_000_000_000;

    private final String member;
    private long nextLogNs = Long.MIN_VALUE;
    private long shed;
    private long withheld;
    private long refused;
    private long everRefused;
    private String lastRefusal = "";

    Complaints(String member) {
        this.member = member;
    }

    /** A request of the member's waited too long. */
    void onShed() {
        shed++;
    }

    /** A request for the member found its queues too long. */
    void onWithheld() {
        withheld++;
    }

    void onRefused(String why) {
        refused++;
        everRefused++;
        lastRefusal = why;
    }

    long everRefused() {
        return everRefused;
    }

    void log(long nowNs) {
        if (shed + withheld + refused == 0 || nowNs < nextLogNs) {
            return;
        }
        nextLogNs = nowNs + INTERVAL_NS;
        if (shed > 0) {
            LOG.warn("member {}: rejected {} of its requests, which waited longer than overload_wait", member, shed);
        }
        if (withheld > 0) {
            LOG.warn("member {}: declined {} requests for it, since it reads too slowly", member, withheld);
        }
        if (refused > 0) {
            LOG.warn("member {}: refused {}: {}", member, refused == 1 ? "a link" : refused + " links", lastRefusal);
        }
        shed = 0;
        withheld = 0;
        refused = 0;
    }
}
