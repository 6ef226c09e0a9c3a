package io.fareswitch.replay.examination;

import io.fareswitch.replay.layout.Trailer;

/** What the examiner needs keys for. Members go by their numbers. */
public interface Cryptograms {
    /** What a sequential file's MAC was found to be. */
    enum Mac {
        GOOD,
        BAD,
        /** The member's master key is of the other cipher. */
        OTHER_CIPHER,
        NO_KEY
    }

    Mac check(int member, Trailer trailer);

    boolean checksTacsOf(int issuer);

    /** The TAC that a card with these last 16 digits gives for an input. */
    int tac(int issuer, long cardDigits, byte[] input);
}
