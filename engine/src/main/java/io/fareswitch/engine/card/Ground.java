package io.fareswitch.engine.card;

/** On whose word a grant was settled. */
public enum Ground {
    NONE,
    TERMINAL,
    /** The card's, when it next came to a terminal. */
    CARD,
    /** The card's, in an uploaded ride. */
    RIDE,
    OPERATOR
}
