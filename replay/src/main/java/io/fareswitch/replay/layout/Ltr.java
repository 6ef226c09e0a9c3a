package io.fareswitch.replay.layout;

/** A line of ALTR, OLTR and ILTR: loads from another account (Q/CUP 006.3 §5.1.8). */
public final class Ltr {
    public static final Layout LAYOUT = Layout.line("LTR");

    public static final Column ACQUIRER = LAYOUT.text("acquirer", 11);
    public static final Column TRACE = LAYOUT.number("trace", 6);
    public static final Column TIME = LAYOUT.number("transmission time", 10);
    public static final Column CARD = LAYOUT.card("card", 19);
    public static final Column AMOUNT = LAYOUT.number("amount", 12);
    public static final Column TYPE = LAYOUT.number("message type", 4);
    public static final Column PROCESSING_CODE = LAYOUT.number("processing code", 6);
    public static final Column MERCHANT_TYPE = LAYOUT.number("merchant type", 4);
    public static final Column TERMINAL = LAYOUT.text("terminal", 8);
    public static final Column MERCHANT = LAYOUT.text("merchant", 15);
    public static final Column RETRIEVAL_REFERENCE = LAYOUT.text("retrieval reference", 12);
    public static final Column CONDITION = LAYOUT.number("condition code", 2);
    public static final Column AUTHORISATION = LAYOUT.preset("authorisation code", "000000");
    /** The receiver in the acquirer's file, the forwarder in the issuers'. */
    public static final Column COUNTERPART = LAYOUT.text("receiver or sender", 11);

    public static final Column ORIGINAL_TRACE = LAYOUT.number("original trace", 6);
    public static final Column ORIGINAL_TIME = LAYOUT.number("original time", 10);
    public static final Column ISSUER = LAYOUT.text("issuer", 11);
    public static final Column INTERCHANGE = LAYOUT.signed("interchange", 12);
    public static final Column PAYER = LAYOUT.text("payer's issuer", 11);
    public static final Column FROM_CARD = LAYOUT.card("payer's card", 19);
    public static final Column PAYEE = LAYOUT.text("payee's issuer", 11);
    public static final Column TO_CARD = LAYOUT.card("payee's card", 19);
    public static final Column CARD_SEQUENCE = LAYOUT.number("card sequence number", 3);
    public static final Column OTHER_CITY = LAYOUT.number("between cities", 1);
    public static final Column FORWARDER = LAYOUT.text("forwarder", 11);
    public static final Column INITIATION = LAYOUT.text("initiation", 1);
    public static final Column TERMINAL_TYPE = LAYOUT.text("terminal type", 2);
    public static final Column SERVICE_FEE = LAYOUT.signed("service fee", 7);

    private Ltr() {}
}
