package io.fareswitch.engine.card;

/** Whether a grant reached its card. */
public enum Standing {
    /** Nobody knows yet. */
    GREY,
    /** It did, and that is final. */
    CONFIRMED,
    /** It did not. Only the card's own TAC can say otherwise. */
    CANCELLED
}
