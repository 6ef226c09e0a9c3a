package io.fareswitch.replay.layout;

/** A line of AERR and IERR, the files of disputes, and the longer one of ERRN (Q/CUP 006.3 tables 22 and 23). */
public final class Err {
    public static final Layout LAYOUT = Layout.line("ERR");

    public static final Column FLAG = LAYOUT.text("dispute flag", 3);
    public static final Column ACQUIRER = LAYOUT.text("acquirer", 11);
    public static final Column FORWARDER = LAYOUT.text("forwarder", 11);
    public static final Column TRACE = LAYOUT.number("trace", 6);
    public static final Column TIME = LAYOUT.number("transmission time", 10);
    public static final Column CARD = LAYOUT.card("card", 19);
    public static final Column AMOUNT = LAYOUT.number("amount", 12);
    public static final Column TYPE = LAYOUT.number("message type", 4);
    public static final Column PROCESSING_CODE = LAYOUT.number("processing code", 6);
    public static final Column MERCHANT_TYPE = LAYOUT.number("merchant type", 4);
    public static final Column TERMINAL = LAYOUT.text("terminal", 8);
    public static final Column RETRIEVAL_REFERENCE = LAYOUT.text("retrieval reference", 12);
    public static final Column CONDITION = LAYOUT.number("condition code", 2);
    public static final Column AUTHORISATION = LAYOUT.text("authorisation code", 6);
    public static final Column RECEIVER = LAYOUT.text("receiver", 11);
    public static final Column ISSUER = LAYOUT.text("issuer", 11);
    public static final Column PREVIOUS_TRACE = LAYOUT.number("previous trace", 6);
    public static final Column RESPONSE = LAYOUT.number("response code", 2);
    public static final Column ENTRY_MODE = LAYOUT.number("entry mode", 3);
    public static final Column INTERCHANGE_RECEIVABLE = LAYOUT.number("interchange receivable", 12);
    public static final Column INTERCHANGE_PAYABLE = LAYOUT.number("interchange payable", 12);
    public static final Column INSTALMENT_FEE = LAYOUT.signed("instalment fee", 12);
    public static final Column SERVICE_FEE = LAYOUT.signed("service fee", 12);
    public static final Column FEE_RECEIVABLE = LAYOUT.number("dispute fee receivable", 12);
    public static final Column FEE_PAYABLE = LAYOUT.number("dispute fee payable", 12);
    public static final Column REASON = LAYOUT.number("reason", 4);
    public static final Column PAYER = LAYOUT.text("receiver or payer's issuer", 11);
    public static final Column FROM_CARD = LAYOUT.card("payer's card", 19);
    public static final Column PAYEE = LAYOUT.text("payee's issuer", 11);
    public static final Column TO_CARD = LAYOUT.card("payee's card", 19);
    public static final Column PREVIOUS_TIME = LAYOUT.number("previous time", 10);
    public static final Column CARD_SEQUENCE = LAYOUT.number("card sequence number", 3);
    public static final Column READ_CAPABILITY = LAYOUT.preset("terminal's read capability", "0");
    public static final Column CHIP_CONDITION = LAYOUT.text("chip condition", 1);
    public static final Column PREVIOUS_DATE = LAYOUT.number("previous settlement date", 4);
    public static final Column PREVIOUS_AMOUNT = LAYOUT.number("previous amount", 12);
    public static final Column REGION = LAYOUT.number("cross-border", 1);
    public static final Column E_COMMERCE = LAYOUT.text("e-commerce indicator", 2);

    public static final Layout LONGER = LAYOUT.continued("ERRN");

    public static final Column MERCHANT = LONGER.text("merchant", 15);
    public static final Column SENDING_MEMBER = LONGER.text("sending member", 11);
    public static final Column RECEIVING_MEMBER = LONGER.text("receiving member", 11);
    public static final Column PAYEE_MEMBER = LONGER.text("payee's member", 11);
    public static final Column TERMINAL_TYPE = LONGER.text("terminal type", 2);
    public static final Column MERCHANT_NAME = LONGER.text("merchant name", 40);
    public static final Column FEE_TYPE = LONGER.text("special fee type", 2);
    public static final Column FEE_TIER = LONGER.text("special fee tier", 1);
    public static final Column FIRST_RESERVED = LONGER.text("first reserved", 8);
    public static final Column PRODUCT = LONGER.text("product identification", 24);
    public static final Column FIRST_CODE = LONGER.text("code of the first transaction", 3);
    public static final Column INITIATION = LONGER.text("initiation", 1);
    public static final Column SETTLEMENT_TYPE = LONGER.text("account settlement type", 2);
    public static final Column ORDER = LONGER.text("order number", 40);
    public static final Column SECOND_RESERVED = LONGER.text("second reserved", 2);
    public static final Column THIRD_RESERVED = LONGER.text("third reserved", 2);

    private Err() {}
}
