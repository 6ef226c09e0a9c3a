package io.fareswitch.engine.settings;

/** Whose records a member's sequential files follow, where the two standards differ. */
public enum Dialect {
    /** JT/T 978.3. */
    JTT,
    /** Q/CUP 006.3. */
    CUP
}
