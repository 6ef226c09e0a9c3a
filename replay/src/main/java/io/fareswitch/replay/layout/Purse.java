package io.fareswitch.replay.layout;

/** Segment 2 of TC362: what an e-purse said (JT/T table 103). */
public final class Purse {
    public static final Layout LAYOUT = Layout.segment("purse", 2);

    public static final Column SERIAL = LAYOUT.card("card serial number", 20);
    public static final Column AMOUNT = LAYOUT.hex("amount in hex", 8);
    public static final Column TYPE = LAYOUT.number("transaction type", 2);
    public static final Column TERMINAL = LAYOUT.hex("terminal number", 12);
    public static final Column TERMINAL_SEQUENCE = LAYOUT.hex("terminal's sequence number", 8);
    public static final Column DATE = LAYOUT.number("terminal's date", 8);
    public static final Column TIME = LAYOUT.number("terminal's time", 6);
    public static final Column TAC = LAYOUT.hex("TAC", 8);
    public static final Column KEY_VERSION = LAYOUT.hex("key version", 2);
    public static final Column KEY_INDEX = LAYOUT.hex("key index", 2);
    public static final Column COUNTER = LAYOUT.hex("card's sequence number", 4);
    /** Of a purse, six digits and then FF. */
    public static final Column BALANCE = LAYOUT.hex("balance after, in hex", 8);

    public static final Column ISSUER = LAYOUT.text("issuer's identifier", 16);
    public static final Column RANDOM = LAYOUT.hex("random number", 8);
    public static final Column RESERVED = LAYOUT.text("reserved by the purse", 30);

    private Purse() {}
}
