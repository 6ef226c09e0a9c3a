package io.fareswitch.gateway.pipeline;

import io.fareswitch.gateway.link.Inbound;

/** Those whose events reach the loop from another thread. */
public interface Callers {
    /** Whether {@link #report} has anything to tell. */
    boolean hasNews();

    /** Tells some of it, as far as there is room. */
    void report(Inbound inbound);
}
