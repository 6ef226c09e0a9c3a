package io.fareswitch.replay.entry;

/** What brought an entry. */
public enum Source {
    /** A request, advice or reversal on a member's link. */
    ONLINE,
    /** A reversal that the centre itself sent to an issuer. */
    CENTRE,
    /** An offline ride, from a file or from a purse terminal. */
    RIDE,
    /** A step in the case of a suspect ride or of a disputed transaction. */
    DISPUTE,
    /** A top-up, or another operation for which a terminal asked the centre's leave. */
    TERMINAL
}
