package io.fareswitch.replay.layout;

/** A line of BR: what a city gets and pays for the rides in its DR (JT/T table 77). */
public final class Br {
    public static final Layout LAYOUT = Layout.cityLine("BR");

    public static final Column SETTLEMENT_DATE = LAYOUT.like(Df.SETTLEMENT_DATE);
    public static final Column COUNTED_ON = LAYOUT.like(Dr.COUNTED_ON);
    public static final Column INCOME = LAYOUT.number("amount received", 18);
    public static final Column OUTGO = LAYOUT.number("amount paid", 18);
    public static final Column TRANSFER = LAYOUT.number("amount to transfer", 18);
    public static final Column TEST = LAYOUT.like(Fh.TEST);
    public static final Column NEGATIVE = LAYOUT.like(Dr.NEGATIVE);
    public static final Column RESERVED = LAYOUT.like(Dr.RESERVED);

    private Br() {}
}
