package io.fareswitch.replay.layout;

/** A line of DR: the rides between two cities that share an operator and an error code (JT/T table 75). */
public final class Dr {
    public static final Layout LAYOUT = Layout.cityLine("DR");

    public static final Column CENTRE = LAYOUT.number("centre of the ride", 8);
    public static final Column CARD_CENTRE = LAYOUT.number("centre of the card", 8);
    public static final Column CITY = LAYOUT.like(Fh.CITY);
    public static final Column CARD_CITY = LAYOUT.like(Fh.CARD_CITY);
    public static final Column OPERATOR = LAYOUT.like(Fh.OPERATOR);
    public static final Column TYPE = LAYOUT.preset("transaction type", "2000");
    public static final Column ERROR = LAYOUT.like(Df.ERROR);
    public static final Column SETTLEMENT_DATE = LAYOUT.like(Df.SETTLEMENT_DATE);
    public static final Column COUNTED_ON = LAYOUT.number("date counted", 8);
    public static final Column COUNT = LAYOUT.number("rides", 10);
    public static final Column AMOUNT = LAYOUT.number("amount", 18);
    public static final Column ACQUIRER_FEE = LAYOUT.number("fees paid by the ride's city", 11);
    public static final Column RESERVED_FEE = LAYOUT.number("reserved fee", 18);
    public static final Column ISSUER_FEE = LAYOUT.number("fee earned by the card's city", 11);
    public static final Column CENTRE_FEE = LAYOUT.number("fees earned by the centre", 18);
    public static final Column TEST = LAYOUT.like(Fh.TEST);
    public static final Column NEGATIVE = LAYOUT.number("negative", 1);
    public static final Column RESERVED = LAYOUT.number("reserved", 9);

    private Dr() {}
}
