package io.fareswitch.engine.terminal;

/** The kinds of terminal. */
public enum Protocol {
    /** JT/T §7. */
    PURSE,
    /** Agent POS. */
    AGENT
}
