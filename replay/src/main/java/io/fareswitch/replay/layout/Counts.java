package io.fareswitch.replay.layout;

/** TC901 and TC902: the records of one transaction code (Q/CUP 006.3 §5.2.9). */
public final class Counts {
    public static final Layout LAYOUT = SegmentZero.of("statistics");

    public static final Column CURRENCY = LAYOUT.preset("currency", "156");
    public static final Column CODE = LAYOUT.number("code counted", 3);
    public static final Column COUNT = LAYOUT.number("count", 10);
    public static final Column CREDITS = LAYOUT.number("amount credited", 16);
    public static final Column DEBITS = LAYOUT.number("amount debited", 16);
    public static final Column RESERVED = LAYOUT.text("reserved", 30);

    private Counts() {}
}
