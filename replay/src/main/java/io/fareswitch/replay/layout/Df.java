package io.fareswitch.replay.layout;

/** A ride as its card's city sees it: a line of DF, SA or DE (JT/T tables 69, 73 and 85). */
public final class Df {
    private static final Layout SHARED = Layout.cityLine("ride");

    public static final Column SERIAL = SHARED.number("centre's serial number", 10);
    public static final Column NATURE = SHARED.like(Fh.NATURE);
    public static final Column LOCK = SHARED.like(Fh.LOCK);
    public static final Column CITY = SHARED.like(Fh.CITY);
    public static final Column CARD_CITY = SHARED.like(Fh.CARD_CITY);
    public static final Column CARD = SHARED.like(Fh.CARD);
    public static final Column COUNTER = SHARED.like(Fh.COUNTER);
    public static final Column BALANCE_BEFORE = SHARED.like(Fh.BALANCE_BEFORE);
    public static final Column AMOUNT = SHARED.like(Fh.AMOUNT);
    public static final Column DATE = SHARED.like(Fh.DATE);
    public static final Column TIME = SHARED.like(Fh.TIME);
    public static final Column TAC = SHARED.like(Fh.TAC);
    public static final Column CARD_VERSION = SHARED.like(Fh.CARD_VERSION);
    public static final Column SETTLEMENT_DATE = SHARED.number("settlement date", 8);

    public static final Layout LAYOUT = SHARED.continued("DF and SA");
    public static final Column TEST = LAYOUT.like(Fh.TEST);

    public static final Layout RETURNED = SHARED.continued("DE");
    public static final Column ERROR = RETURNED.number("error code", 6);
    public static final Column RETURNED_TEST = RETURNED.like(Fh.TEST);

    private Df() {}
}
