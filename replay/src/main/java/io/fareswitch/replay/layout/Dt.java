package io.fareswitch.replay.layout;

/** A line of DT, which tells a city what became of a ride that it sent (JT/T table 71). */
public final class Dt {
    public static final Layout LAYOUT = Layout.cityLine("DT");

    public static final Column SERIAL = LAYOUT.like(Df.SERIAL);
    public static final Column SAM = LAYOUT.like(Fh.SAM);
    public static final Column SAM_SERIAL = LAYOUT.like(Fh.SAM_SERIAL);
    public static final Column CITY = LAYOUT.like(Fh.CITY);
    public static final Column CARD_CITY = LAYOUT.like(Fh.CARD_CITY);
    public static final Column CARD = LAYOUT.like(Fh.CARD);
    public static final Column COUNTER = LAYOUT.like(Fh.COUNTER);
    public static final Column DATE = LAYOUT.like(Fh.DATE);
    public static final Column TIME = LAYOUT.like(Fh.TIME);
    public static final Column SETTLEMENT_DATE = LAYOUT.like(Df.SETTLEMENT_DATE);
    public static final Column ERROR = LAYOUT.like(Df.ERROR);
    public static final Column TEST = LAYOUT.like(Fh.TEST);

    private Dt() {}
}
