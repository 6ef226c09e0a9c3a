package io.fareswitch.gateway.simulation;

import java.util.function.Supplier;

/** What must hold. A failure names one of these. */
enum Check {
    /** All that the centre sends parses, is addressed to the member that gets it, and has that member's MAC. */
    WELL_FORMED,
    /** No request gets two different outcomes, and an accepted advice or reversal stays accepted. */
    ONE_OUTCOME,
    /** While the switch is up, a request is answered within the issuer timeout, and is not timed out sooner. */
    ON_TIME,
    /** Each cutoff notice comes once, and the window between the two is kept. */
    CUTOFF,
    /** Nothing leaves before its record is durable, and a restart finds every record that was. */
    DURABLE,
    ACQUIRER_BOOKS,
    ISSUER_BOOKS,
    /** Every line is of a real transaction, on its day, once, with the right fees, and the same for each party. */
    FILES,
    /** Nothing is given back or completed twice, beyond its amount or out of time, and no slip is approved. */
    RELATED,
    /** An upload that was acknowledged counts whole; any other counts whole or not at all. */
    UPLOADS,
    /** A ride clears at most once however it came, and once if a good copy was acknowledged. */
    RIDES,
    /** B agrees with C, DT with DF, and BR with DR, for the right members, amounts and fees. */
    RIDE_FILES,
    /** No return or dispute takes back more than was paid, or pays a ride again. */
    DISPUTES,
    /** A member's lines add up to its summary, and the summaries and the centre's fees to zero. */
    ZERO_SUM,
    /** Recovery gives the same state hash, and clearing the same bytes. */
    REPLAY,
    AUDIT,
    /**
     * The auditor's entries add up to the nets, name every line of the files, and have the responses that were sent.
     */
    ENTRIES,
    /** Once faults stop, every queue empties, every day is published, and purchases are approved again. */
    DRAINED;

    /** A check that did not hold. */
    static final class Violation extends AssertionError {
        private static final long serialVersionUID = 1;

        Violation(Check check, String what) {
            super(check + ": " + what);
        }
    }

    void require(boolean holds, Supplier<String> what) {
        if (!holds) {
            throw new Violation(this, what.get());
        }
    }
}
