package io.fareswitch.gateway.link;

import io.fareswitch.engine.record.Event;

/** Where links put what happens to them. */
public interface Inbound {
    /** Whether {@link #claim} may be called. */
    boolean hasRoom();

    /** An event to fill in, which is then published by {@link #publish}. */
    Event claim();

    void publish();
}
