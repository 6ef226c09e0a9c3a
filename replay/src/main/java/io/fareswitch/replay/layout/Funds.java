package io.fareswitch.replay.layout;

/** TC900: a member's net in one kind of sequential file (Q/CUP 006.3 §5.2.8). */
public final class Funds {
    public static final Layout LAYOUT = SegmentZero.of("funds");

    public static final Column ACQUIRED = LAYOUT.signed("amount as acquirer", 17);
    public static final Column ACQUIRER_INTERCHANGE = LAYOUT.signed("interchange as acquirer", 17);
    public static final Column ISSUED = LAYOUT.signed("amount as issuer", 17);
    public static final Column ISSUER_INTERCHANGE = LAYOUT.signed("interchange as issuer", 17);
    public static final Column AMOUNT = LAYOUT.signed("amount", 17);
    public static final Column INTERCHANGE = LAYOUT.signed("interchange", 17);
    public static final Column ACQUIRED_COUNT = LAYOUT.number("count as acquirer", 10);
    public static final Column ISSUED_COUNT = LAYOUT.number("count as issuer", 10);
    public static final Column CURRENCY = LAYOUT.preset("currency", "156");
    public static final Column SERVICE_FEE = LAYOUT.signed("service fee", 12);
    public static final Column RESERVED = LAYOUT.text("reserved", 18);

    private Funds() {}
}
