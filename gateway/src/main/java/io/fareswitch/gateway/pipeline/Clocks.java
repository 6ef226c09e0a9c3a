package io.fareswitch.gateway.pipeline;

/** The two times that every event carries. */
public interface Clocks {
    /** Never goes back. */
    long elapsedNs();

    long wallMs();

    /** Of the centre's zone, at this wall time. */
    int utcOffsetMinutes(long wallMs);
}
