package io.fareswitch.replay.layout;

/** The header and the two trailers of a sequential file (Q/CUP 006.3 tables 31, 32 and 35). */
final class Ends {
    static final Layout HEADER = SegmentZero.of("header");
    static final Column MEMBER = HEADER.text("institution", 11);
    static final Column BATCH_DATE = HEADER.number("batch date", 8);
    static final Column SETTLEMENT_DATE = HEADER.number("settlement date", 8);
    static final Column ENVIRONMENT = HEADER.text("environment", 4);
    static final Column VERSION = HEADER.text("version", 8);

    private static final Layout TRAILER = SegmentZero.of("trailer");
    /** With the header and the trailer. */
    static final Column RECORDS = TRAILER.number("records", 10);
    /** The part of the trailer that the MAC covers. */
    static final int SIGNED_BYTES = TRAILER.width();

    static final Layout DES_TRAILER = trailer(16);
    static final Layout SM4_TRAILER = trailer(32);

    private Ends() {}

    private static Layout trailer(int digits) {
        Layout trailer = TRAILER.continued("trailer");
        trailer.text("MAK", digits);
        trailer.text("MAC", digits);
        return trailer;
    }
}
