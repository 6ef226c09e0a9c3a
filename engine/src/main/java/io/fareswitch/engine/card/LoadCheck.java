package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * What the issuer's keys made of a load.
 *
 * @param tac the one that the card will give if it is written, unsigned; or {@link #NO_TAC}
 */
public record LoadCheck(Verdict verdict, int mac2, long tac) {
    public static final long NO_TAC = -1;

    /** Of an operation that has no cryptogram. */
    public static final LoadCheck NONE = new LoadCheck(Verdict.NO_KEY, 0, NO_TAC);

    /** Of MAC1. */
    public enum Verdict {
        GOOD,
        WRONG_MAC1,
        NO_KEY
    }

    public static LoadCheck read(RowReader in) {
        return new LoadCheck(in.choice(Verdict.values()), in.integer(), in.number());
    }

    public void write(RowWriter out) {
        out.choice(verdict).number(mac2).number(tac);
    }

    public boolean isGood() {
        return verdict == Verdict.GOOD;
    }
}
