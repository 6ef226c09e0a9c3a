package io.fareswitch.replay.layout;

/** A line of ACOMN and ICOMN: a {@link Com} line, and fourteen columns more (Q/CUP 006.3 §5.1.2). */
public final class Comn {
    public static final Layout ACQUIRER = Com.LAYOUT.continued("ACOMN");
    public static final Layout ISSUER = Com.LAYOUT.continued("ICOMN");
    /** In the issuer's file alone. */
    public static final Column MERCHANT_NAME;

    static {
        ACQUIRER.card("payee's card", 19);
        ACQUIRER.number("instalments", 2);
        ACQUIRER.text("order", 40);
        ACQUIRER.text("payment method", 4);
        ACQUIRER.text("reserved 5", 2);
        ACQUIRER.text("reserved 6", 1);
        ACQUIRER.number("reserved 7", 19);
        addMiddle(ACQUIRER);
        ACQUIRER.text("reserved 11", 40);
        addEnd(ACQUIRER);

        ISSUER.card("payee's card", 19);
        ISSUER.number("instalments", 2);
        ISSUER.text("reserved 3", 40);
        ISSUER.text("reserved 4", 4);
        ISSUER.text("reserved 5", 2);
        ISSUER.text("reserved 6", 1);
        ISSUER.number("token", 19);
        addMiddle(ISSUER);
        MERCHANT_NAME = ISSUER.text("merchant name", 40);
        addEnd(ISSUER);
    }

    private Comn() {}

    private static void addMiddle(Layout layout) {
        layout.number("reserved 8", 10);
        layout.number("reserved 9", 6);
        layout.text("reserved 10", 1);
    }

    private static void addEnd(Layout layout) {
        layout.number("account class", 1);
        layout.number("identified at a counter", 1);
        layout.number("reserved 14", 41);
    }
}
