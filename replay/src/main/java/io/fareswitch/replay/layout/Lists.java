package io.fareswitch.replay.layout;

/** The lines of the city files that are lists: blacklists, error codes and cities (JT/T tables 79, 81, 83 and 87). */
public final class Lists {
    public static final Layout BL = Layout.cityLine("BL");
    public static final Column BL_CITY = BL.like(Fh.CARD_CITY);
    public static final Column BL_RELEASED = BL.number("released", 1);
    public static final Column BL_CARD = BL.like(Fh.CARD);
    public static final Column BL_TIME = BL.number("time", 14);

    public static final Layout UB = Layout.cityLine("UB");
    public static final Column UB_CITY = UB.like(BL_CITY);
    public static final Column UB_RELEASED = UB.like(BL_RELEASED);
    public static final Column UB_TIME = UB.like(BL_TIME);
    public static final Column UB_CARD = UB.like(BL_CARD);

    public static final Layout EC = Layout.cityLine("EC");
    public static final Column EC_TYPE = EC.preset("code type", "0001");
    public static final Column EC_CODE = EC.number("code", 6);
    public static final Column EC_MEANING = EC.text("meaning", 40);
    public static final Column EC_RESERVED = EC.number("reserved", 8);

    public static final Layout WL = Layout.cityLine("WL");
    public static final Column WL_CENTRE = WL.number("centre code", 8);

    private Lists() {}
}
