package io.fareswitch.replay.clearing;

/** A member's part in a transaction, by its name in the summary file. */
enum Side {
    ACQUIRER("AC"),
    ISSUER("IS");

    final String tag;

    Side(String tag) {
        this.tag = tag;
    }
}
