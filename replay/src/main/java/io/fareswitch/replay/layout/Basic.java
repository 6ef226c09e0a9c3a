package io.fareswitch.replay.layout;

/** Segment 0 of a transaction in a sequential file (JT/T table 107, Q/CUP 006.3 table 36). */
public final class Basic {
    private static final Layout SHARED = SegmentZero.of("transaction");

    public static final Column CARD = SHARED.card("card", 19);
    public static final Column AMOUNT = SHARED.number("amount", 12);
    public static final Column CURRENCY = SHARED.preset("currency", "156");
    public static final Column TIME = SHARED.number("transmission time", 10);
    public static final Column TRACE = SHARED.number("trace", 6);
    public static final Column AUTHORISATION = SHARED.text("authorisation code", 6);
    public static final Column AUTHORISATION_DATE = SHARED.number("authorisation date", 4);
    public static final Column RETRIEVAL_REFERENCE = SHARED.text("retrieval reference", 12);
    public static final Column ACQUIRER = SHARED.text("acquirer", 11);
    public static final Column FORWARDER = SHARED.text("forwarder", 11);
    public static final Column MERCHANT_TYPE = SHARED.number("merchant type", 4);
    public static final Column TERMINAL = SHARED.text("terminal", 8);
    public static final Column MERCHANT = SHARED.text("merchant", 15);
    public static final Column MERCHANT_NAME = SHARED.text("merchant name", 40);
    public static final Column ORIGINAL = SHARED.number("original transaction", 23);
    public static final Column ORIGINAL_TIME = SHARED.part("original time", 4, 10);
    public static final Column ORIGINAL_TRACE = SHARED.part("original trace", 14, 6);
    public static final Column REASON = SHARED.number("reason code", 4);
    public static final Column DUAL_MESSAGE = SHARED.number("dual message", 1);
    public static final Column SERIAL = SHARED.number("centre's serial number", 9);
    public static final Column RECEIVER = SHARED.text("receiver", 11);
    public static final Column ISSUER = SHARED.text("issuer", 11);
    public static final Column NOTICE = SHARED.number("centre's notice", 1);
    public static final Column TERMINAL_TYPE = SHARED.number("terminal type", 2);
    public static final Column FEATURE = SHARED.text("feature", 1);
    public static final Column CENTRE_RESERVED = SHARED.text("reserved for the centre", 8);
    /** Q/CUP only, as is the next. */
    public static final Column ACCOUNT_LEVEL = SHARED.part("account level", 2, 1);

    public static final Column PRODUCT = SHARED.part("card product", 3, 2);
    public static final Column CONDITION = SHARED.number("condition code", 2);
    /** In Q/CUP the interchange; in JT/T, which has no other column for a fee, that and the service fee together. */
    public static final Column FEE = SHARED.signed("fee", 12);

    public static final Column REGION = SHARED.number("cross-border", 1);
    public static final Column E_COMMERCE = SHARED.text("e-commerce indicator", 2);
    public static final Column FEE_TYPE = SHARED.text("special fee type", 2);
    public static final Column FEE_TIER = SHARED.text("special fee tier", 1);
    public static final Column INITIATION = SHARED.text("initiation", 1);

    public static final Layout JTT = SHARED.continued("JTT transaction");
    public static final Column RESERVED = JTT.text("reserved", 9);

    public static final Layout CUP = SHARED.continued("CUP transaction");
    public static final Column SERVICE_FEE = CUP.signed("service fee", 7);
    public static final Column SETTLEMENT_TYPE = CUP.text("account settlement type", 2);

    private Basic() {}
}
