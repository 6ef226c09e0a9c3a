package io.fareswitch.engine.purse.wire;

/**
 * The 22 sub-fields of field 63.2 in a return or an exchange (JT/T tables 38 and 39).
 *
 * @param text all of them, as the terminal sent them
 */
public record CardReport(
        String text, int type, long balanceFen, boolean chipDamaged, boolean faceDamaged, boolean underWarranty) {
    public static final int WIDTH = 114;

    private static final int VERDICT_AT = 50;
    private static final int PHYSICAL_TYPE_AT = 107;
    private static final int WARRANTY_AT = 112;

    /** What the centre will pay and keep, and how many days are still to wait. */
    public record Terms(
            long balanceFen, long depositFen, long costFen, long feeFen, long authorisation, int waitDays) {}

    public static CardReport parse(Columns details) {
        String text = details.text(WIDTH);
        Columns in = new Columns(text);
        int type = in.skip(4).hexByte();
        long balanceFen = in.skip(2 + 8 + 8 + 6).numberOrBlank(10);
        return new CardReport(
                text,
                type,
                balanceFen,
                in.skip(8).numberOrBlank(1) != 0,
                in.numberOrBlank(1) != 0,
                text.charAt(WARRANTY_AT) == 'Y');
    }

    /** The same sub-fields, with 11 to 18 and 20 as the centre decided them. */
    public String answer(Terms terms) {
        return text.substring(0, VERDICT_AT)
                + Columns.digits(terms.balanceFen(), 10)
                + Columns.digits(terms.depositFen(), 8)
                + flag(terms.costFen())
                + flag(terms.feeFen())
                + Columns.digits(terms.costFen(), 8)
                + Columns.digits(terms.feeFen(), 8)
                + Columns.digits(terms.authorisation(), 20)
                + flag(terms.waitDays())
                + text.charAt(PHYSICAL_TYPE_AT)
                + Columns.digits(terms.waitDays(), 4)
                + text.substring(WARRANTY_AT);
    }

    private static char flag(long value) {
        return value > 0 ? '1' : '0';
    }
}
