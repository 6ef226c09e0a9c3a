package io.fareswitch.engine.purse.wire;

import java.util.HexFormat;

/** Field 63 of the request for a sale, up to the holder's identity (JT/T table 36). */
public record SaleDetails(boolean locked, long depositFen, CardFace face) {
    /** Where the identity number starts, counting the operator. The name follows it. */
    public static final int HOLDER_AT = 73;

    public static final int HOLDER_WIDTH = 40;
    /** Where the flag lies that says whether the card has a named holder. */
    public static final int NAMED_AT = 70;

    private static final int FEN_IN_YUAN = 100;

    public static SaleDetails parse(Columns in) {
        boolean locked = in.skip(8).text(2).equals("03");
        long depositFen = (long) in.hexByte() * FEN_IN_YUAN;
        int type = in.hexByte();
        return new SaleDetails(
                locked, depositFen, new CardFace(type, in.skip(2 + 2 + 20 + 8).date()));
    }

    /** The answer's part: the mode of sale, which is 1 against a deposit and 0 outright, and the deposit. */
    public static String answer(long depositFen) {
        return (depositFen > 0 ? "1" : "0")
                + HexFormat.of().withUpperCase().toHexDigits((byte) (depositFen / FEN_IN_YUAN));
    }
}
