package io.fareswitch.gateway.simulation.cards;

/** What must hold. A failure names one of these. */
enum Invariant {
    /** A card holds what the books say, plus the written part of what is grey, less what is yet to be reported. */
    MONEY,
    /** A grant is for what its terminal asked, and is settled only to its true outcome. */
    OUTCOME,
    /** Cards take MAC2, and what a terminal truly reports is accepted, however late or often. */
    ANSWERS,
    /** An agent owes what it has loaded and not paid in, and is granted no more than its credit. */
    CREDIT,
    /** A terminal that has nothing left to report balances its batch. */
    BATCH,
    /** A card that is returned or exchanged is worth its true balance and deposit. */
    SURRENDER,
    /** The members' lines and nets, and the agents' statements, are the model's. */
    FILES,
    /** A restart gives the same state. */
    REPLAY,
    /** Once nothing more goes wrong, all that was begun ends. */
    DRAINED;

    void require(boolean holds, Object about, String what) {
        if (!holds) {
            throw new AssertionError(this + ": " + about + ": " + what);
        }
    }

    void same(Object found, Object wanted, Object about, String what) {
        if (!found.equals(wanted)) {
            require(false, about, what + " is " + found + ", not " + wanted);
        }
    }
}
