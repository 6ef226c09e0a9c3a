package io.fareswitch.replay.clearing;

/** A member's part in a transaction. */
enum Side {
    ACQUIRER,
    /** Of a load from another account, the payer's. */
    ISSUER,
    /** The issuer of the card that a load from another account fills. */
    PAYEE
}
