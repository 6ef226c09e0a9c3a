package io.fareswitch.replay.layout;

/** A line of ACOM and ICOM, the files of general transactions (Q/CUP 006.3 §5.1.1). */
public final class Com {
    public static final Layout LAYOUT = Layout.line("COM");

    public static final Column ACQUIRER = LAYOUT.text("acquirer", 11);
    public static final Column FORWARDER = LAYOUT.text("forwarder", 11);
    public static final Column TRACE = LAYOUT.number("trace", 6);
    public static final Column TIME = LAYOUT.number("transmission time", 10);
    public static final Column CARD = LAYOUT.card("card", 19);
    public static final Column AMOUNT = LAYOUT.number("amount", 12);
    public static final Column PARTIAL_COLLECTION = LAYOUT.number("amount of a partial collection", 12);
    public static final Column HOLDER_FEE = LAYOUT.signed("holder's fee", 12);
    public static final Column TYPE = LAYOUT.number("message type", 4);
    public static final Column PROCESSING_CODE = LAYOUT.number("processing code", 6);
    public static final Column MERCHANT_TYPE = LAYOUT.number("merchant type", 4);
    public static final Column TERMINAL = LAYOUT.text("terminal", 8);
    public static final Column MERCHANT = LAYOUT.text("merchant", 15);
    public static final Column RETRIEVAL_REFERENCE = LAYOUT.text("retrieval reference", 12);
    public static final Column CONDITION = LAYOUT.number("condition code", 2);
    public static final Column AUTHORISATION = LAYOUT.text("authorisation code", 6);
    public static final Column RECEIVER = LAYOUT.text("receiver", 11);
    public static final Column ORIGINAL_TRACE = LAYOUT.number("original trace", 6);
    public static final Column RESPONSE = LAYOUT.text("response code", 2);
    public static final Column ENTRY_MODE = LAYOUT.number("entry mode", 3);
    public static final Column INTERCHANGE_RECEIVABLE = LAYOUT.number("interchange receivable", 12);
    public static final Column INTERCHANGE_PAYABLE = LAYOUT.number("interchange payable", 12);
    public static final Column SERVICE_FEE = LAYOUT.signed("service fee", 12);
    public static final Column CONVERTED = LAYOUT.number("single to dual message", 1);
    public static final Column CARD_SEQUENCE = LAYOUT.number("card sequence number", 3);
    public static final Column READ_CAPABILITY = LAYOUT.text("terminal's read capability", 1);
    public static final Column CHIP_CONDITION = LAYOUT.text("chip condition", 1);
    public static final Column ORIGINAL_TIME = LAYOUT.number("original time", 10);
    public static final Column ISSUER = LAYOUT.text("issuer", 11);
    public static final Column REGION = LAYOUT.number("cross-border", 1);
    public static final Column TERMINAL_TYPE = LAYOUT.number("terminal type", 2);
    public static final Column E_COMMERCE = LAYOUT.text("e-commerce indicator", 2);
    public static final Column INSTALMENT_FEE = LAYOUT.signed("instalment fee", 12);
    public static final Column OTHER = LAYOUT.text("other information", 14);
    public static final Column FEE_TYPE = LAYOUT.part("special fee type", 2, 2);
    public static final Column FEE_TIER = LAYOUT.part("special fee tier", 4, 1);
    public static final Column INITIATION = LAYOUT.part("initiation", 5, 1);
    public static final Column SETTLEMENT_TYPE = LAYOUT.part("account settlement type", 6, 2);
    public static final Column ACCOUNT_LEVEL = LAYOUT.part("account level", 9, 1);
    public static final Column PRODUCT = LAYOUT.part("card product", 10, 2);

    private Com() {}
}
