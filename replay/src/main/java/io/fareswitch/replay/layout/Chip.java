package io.fareswitch.replay.layout;

/** Segment 2 of TC300 and TC301: what an e-cash card said (JT/T table 109, Q/CUP 006.3 table 40). */
public final class Chip {
    public static final Layout LAYOUT = Layout.segment("chip", 2);

    public static final Column CRYPTOGRAM = LAYOUT.hex("application cryptogram", 16);
    public static final Column ENTRY_MODE = LAYOUT.number("entry mode", 3);
    public static final Column CARD_SEQUENCE = LAYOUT.number("card sequence number", 3);
    public static final Column READ_CAPABILITY = LAYOUT.text("terminal's read capability", 1);
    public static final Column CHIP_CONDITION = LAYOUT.text("chip condition", 1);
    public static final Column TERMINAL_CAPABILITIES = LAYOUT.hex("terminal capabilities", 6);
    public static final Column TERMINAL_RESULTS = LAYOUT.hex("terminal verification results", 10);
    public static final Column UNPREDICTABLE_NUMBER = LAYOUT.hex("unpredictable number", 8);
    public static final Column DEVICE_SERIAL = LAYOUT.text("interface device serial number", 8);
    public static final Column ISSUER_DATA = LAYOUT.hex("issuer application data", 64);
    public static final Column COUNTER = LAYOUT.hex("application transaction counter", 4);
    public static final Column PROFILE = LAYOUT.hex("application interchange profile", 4);
    public static final Column DATE = LAYOUT.number("transaction date", 6);
    public static final Column COUNTRY = LAYOUT.number("terminal country", 3);
    public static final Column RESPONSE = LAYOUT.text("authorisation response code", 2);
    public static final Column TYPE = LAYOUT.number("transaction type", 2);
    public static final Column AMOUNT = LAYOUT.number("amount authorised", 12);
    public static final Column CURRENCY = LAYOUT.number("transaction currency", 3);
    /** 1 good, 2 bad, 3 not checked. */
    public static final Column CRYPTOGRAM_CHECK = LAYOUT.preset("cryptogram check", "3");
    /** Reserved in Q/CUP. */
    public static final Column EXPIRY = LAYOUT.text("expiry", 4);

    public static final Column CRYPTOGRAM_INFORMATION = LAYOUT.hex("cryptogram information data", 2);
    public static final Column OTHER_AMOUNT = LAYOUT.number("other amount", 12);
    public static final Column HOLDER_VERIFICATION = LAYOUT.hex("holder verification results", 6);
    public static final Column TERMINAL_TYPE = LAYOUT.text("chip terminal type", 2);
    public static final Column FILE_NAME = LAYOUT.hex("dedicated file name", 32);
    public static final Column VERSION = LAYOUT.hex("application version", 4);
    public static final Column SEQUENCE_COUNTER = LAYOUT.hex("transaction sequence counter", 8);
    public static final Column AUTHORISATION = LAYOUT.text("e-cash authorisation code", 6);
    public static final Column PRODUCT = LAYOUT.text("product identification", 24);
    public static final Column PRODUCT_OWNER = LAYOUT.part("product's institution", 1, 8);
    public static final Column PRODUCT_CODE = LAYOUT.part("product code", 9, 16);

    private Chip() {}
}
