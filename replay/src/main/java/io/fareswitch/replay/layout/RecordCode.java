package io.fareswitch.replay.layout;

/** The transaction codes that begin the records of a sequential file (Q/CUP 006.3 §5.2). */
public final class RecordCode {
    public static final int HEADER = 0;
    public static final int DES_TRAILER = 1;
    public static final int SM4_TRAILER = 10;
    public static final int SETTLEMENT = 100;
    public static final int REFUND = 101;
    public static final int OFFLINE_PURCHASE = 300;
    public static final int OFFLINE_REFUND = 301;
    public static final int FUNDS = 900;
    public static final int ACQUIRER_STATISTICS = 901;
    public static final int ISSUER_STATISTICS = 902;

    private RecordCode() {}
}
