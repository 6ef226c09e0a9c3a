package io.fareswitch.replay.layout;

/** The transaction codes that begin the records of a sequential file (Q/CUP 006.3 §5.2). */
public final class RecordCode {
    public static final int HEADER = 0;
    public static final int DES_TRAILER = 1;
    public static final int REJECTED_RECORD = 2;
    public static final int REJECTED_FILE = 3;
    public static final int SM4_TRAILER = 10;
    public static final int SETTLEMENT = 100;
    public static final int REFUND = 101;
    public static final int OFFLINE_PURCHASE = 300;
    public static final int OFFLINE_REFUND = 301;
    public static final int PURSE_PURCHASE = 362;
    public static final int FUNDS = 900;
    public static final int ACQUIRER_STATISTICS = 901;
    public static final int ISSUER_STATISTICS = 902;

    private RecordCode() {}

    /** Whether it is of a card that paid without asking its issuer. */
    public static boolean isOffline(int code) {
        return code == OFFLINE_PURCHASE || code == OFFLINE_REFUND || code == PURSE_PURCHASE;
    }

    /** Whether it is of a dual-message transaction: a settlement, refund, cash advance, completion or void. */
    public static boolean isDualMessage(int code) {
        return (code >= SETTLEMENT && code <= 102) || code == 105 || (code >= 130 && code <= 132);
    }

    public static boolean isTrailer(int code) {
        return code == DES_TRAILER || code == SM4_TRAILER;
    }
}
