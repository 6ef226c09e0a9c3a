package io.fareswitch.replay.layout;

/** A line of FH, in which a city sends the rides of other cities' cards (JT/T table 66). */
public final class Fh {
    public static final Layout LAYOUT = Layout.cityLine("FH");

    public static final Column LOCAL_SERIAL = LAYOUT.number("local serial number", 12);
    public static final Column NATURE = LAYOUT.text("nature", 10);
    public static final Column OPERATOR = LAYOUT.number("operator", 8);
    public static final Column COLLECTION_POINT = LAYOUT.number("collection point", 8);
    public static final Column CITY = LAYOUT.number("city of the ride", 4);
    public static final Column READER = LAYOUT.number("reader", 12);
    public static final Column SAM = LAYOUT.number("SAM", 16);
    public static final Column LOCK = LAYOUT.number("card locked", 1);
    public static final Column TERMINAL_SERIAL = LAYOUT.number("terminal's serial number", 9);
    public static final Column SAM_SERIAL = LAYOUT.number("SAM's serial number", 9);
    public static final Column TERMINAL = LAYOUT.number("terminal number", 12);
    public static final Column CARD_CITY = LAYOUT.number("city of the card", 4);
    public static final Column CARD = LAYOUT.card("card", 16);
    public static final Column COUNTER = LAYOUT.number("card's sequence number", 6);
    public static final Column CARD_TYPE = LAYOUT.number("card type", 2);
    public static final Column CARD_SUBTYPE = LAYOUT.number("card subtype", 2);
    public static final Column BALANCE_BEFORE = LAYOUT.number("balance before", 8);
    public static final Column AMOUNT = LAYOUT.number("amount", 8);
    public static final Column DATE = LAYOUT.number("date", 8);
    public static final Column TIME = LAYOUT.number("time", 6);
    public static final Column TAC = LAYOUT.hex("TAC", 8);
    public static final Column CARD_VERSION = LAYOUT.number("card version", 2);
    public static final Column TEST = LAYOUT.number("test", 1);

    private Fh() {}
}
