package io.fareswitch.replay.layout;

/** The header and the two trailers of a sequential file (Q/CUP 006.3 tables 31, 32 and 35). */
public final class Ends {
    static final Layout HEADER = SegmentZero.of("header");
    public static final Column MEMBER = HEADER.text("institution", 11);
    public static final Column BATCH_DATE = HEADER.number("batch date", 8);
    public static final Column SETTLEMENT_DATE = HEADER.number("settlement date", 8);
    public static final Column ENVIRONMENT = HEADER.text("environment", 4);
    public static final Column VERSION = HEADER.text("version", 8);

    private static final Layout TRAILER = SegmentZero.of("trailer");
    /** With the header and the trailer. */
    static final Column RECORDS = TRAILER.number("records", 10);
    /** The part of the trailer that the MAC covers. */
    static final int SIGNED_BYTES = TRAILER.width();

    static final Layout DES_TRAILER = trailer("DES", 16);
    static final Layout SM4_TRAILER = trailer("SM4", 32);

    private Ends() {}

    private static Layout trailer(String cipher, int digits) {
        Layout trailer = TRAILER.continued(cipher + " trailer");
        trailer.text("MAK", digits);
        trailer.text("MAC", digits);
        return trailer;
    }
}
