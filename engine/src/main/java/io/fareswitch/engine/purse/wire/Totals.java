package io.fareswitch.engine.purse.wire;

/** One side's count of a batch, as field 48 of a settlement carries it. */
public record Totals(long debitFen, int debits, long creditFen, int credits) {
    public static final Totals NONE = new Totals(0, 0, 0, 0);
    public static final int UNJUDGED = 0;
    public static final int BALANCED = 1;
    public static final int UNBALANCED = 2;
    /** Where the result digit lies. */
    public static final int RESULT_AT = 30;

    private static final int COUNT_MODULUS = 1000;
    private static final long FEN_MODULUS = 1_000_000_000_000L;

    public static Totals parse(String field) {
        Columns in = new Columns(field);
        return new Totals(in.number(12), (int) in.number(3), in.number(12), (int) in.number(3));
    }

    public Totals debit(long fen) {
        return new Totals(debitFen + fen, debits + 1, creditFen, credits);
    }

    public Totals credit(long fen) {
        return new Totals(debitFen, debits, creditFen + fen, credits + 1);
    }

    /** A figure too long for its place gives its last digits. The half for foreign cards is zero. */
    public String field(int result) {
        return Columns.digits(debitFen % FEN_MODULUS, 12)
                + Columns.digits(debits % COUNT_MODULUS, 3)
                + Columns.digits(creditFen % FEN_MODULUS, 12)
                + Columns.digits(credits % COUNT_MODULUS, 3)
                + result
                + "0".repeat(RESULT_AT + 1);
    }

    /** Whether the two read the same on the wire. */
    public boolean agreesWith(Totals other) {
        return field(UNJUDGED).equals(other.field(UNJUDGED));
    }
}
