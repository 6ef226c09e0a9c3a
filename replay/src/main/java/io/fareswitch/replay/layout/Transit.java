package io.fareswitch.replay.layout;

/** Segment 3 in JT/T's dialect (table 110), up to the count of the tags that follow it (table 105). */
public final class Transit {
    public static final Layout LAYOUT = Layout.segment("transit", 3);

    public static final Column HOLDER = LAYOUT.text("holder's name", 40);
    public static final Column DOCUMENT_TYPE = LAYOUT.presetHex("holder's document type", "00");
    public static final Column DOCUMENT = LAYOUT.text("holder's document", 30);
    public static final Column HOLDER_TYPE = LAYOUT.presetHex("holder type", "0000");
    public static final Column OPERATOR = LAYOUT.text("accepting operator", 11);
    public static final Column SERIAL = LAYOUT.number("acquirer's serial number", 12);
    public static final Column DATE = LAYOUT.number("acquirer's date", 8);
    public static final Column CONCESSION = LAYOUT.presetHex("concession", "0000");
    public static final Column BALANCE_BEFORE = LAYOUT.presetHex("balance before, in hex", "00000000");
    public static final Column FARE = LAYOUT.presetHex("full fare, in hex", "00000000");
    public static final Column ALGORITHM = LAYOUT.text("algorithm", 2);
    public static final Column TAG_MARK = LAYOUT.preset("tag mark", "1000");
    public static final Column TAG_COUNT = LAYOUT.number("tags", 2);

    private Transit() {}
}
