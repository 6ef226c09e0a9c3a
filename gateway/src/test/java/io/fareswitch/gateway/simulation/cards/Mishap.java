package io.fareswitch.gateway.simulation.cards;

/** What may go wrong, and how often at most. A seed switches each on or off, and picks its rate. */
enum Mishap {
    REQUEST_LOST(0.1),
    ANSWER_LOST(0.15),
    /** The terminal gives the link up, and the message arrives all the same, after later ones. */
    REQUEST_HELD_UP(0.15),
    CRASH_IN_A_MESSAGE(0.03),
    CRASH_IN_AN_UPLOAD(0.3),
    CRASH_IN_A_CUTOFF(0.3),
    CRASH_IN_A_DECISION(0.1),
    KILL(0.01),
    PULLED_BEFORE_WRITING(0.35),
    /** The card is written, and its TAC never reaches the terminal. */
    PULLED_AFTER_WRITING(0.35),
    /** It never sends a reversal or a confirmation that it owes. */
    TERMINAL_FORGETS(0.4),
    SENT_AGAIN(0.3),
    /** The holder takes the card away in the midst of its return or exchange, and comes back later. */
    HOLDER_LEAVES(0.4),
    CHIP_DIES(0.5),
    /** Of each terminal and bus, by up to {@link Town#CLOCK_ERROR_S}. */
    WRONG_CLOCK(1),
    /** An operator cancels a load that was written. */
    WRONG_DECISION(0.3),
    /** Long enough for settled grants to be forgotten. */
    MONTH_PASSES(0.3);

    final double mostOften;

    Mishap(double mostOften) {
        this.mostOften = mostOften;
    }
}
