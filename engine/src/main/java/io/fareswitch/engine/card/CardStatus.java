package io.fareswitch.engine.card;

/** In the order of the codes of Agent POS §2.1.3. */
public enum CardStatus {
    INACTIVE,
    ACTIVE,
    BLOCKED,
    CLOSED_WITHOUT_CARD,
    CLOSED_WITH_CARD
}
