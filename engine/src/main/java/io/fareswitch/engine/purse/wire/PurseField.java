package io.fareswitch.engine.purse.wire;

/** The fields that a purse terminal may send, in the order of their bits. */
public enum PurseField {
    CARD(2, Coding.DIGITS, 1, 19),
    PROCESSING_CODE(3, Coding.DIGITS, 0, 6),
    AMOUNT(4, Coding.DIGITS, 0, 12),
    TRACE(11, Coding.DIGITS, 0, 6),
    TIME(12, Coding.DIGITS, 0, 6),
    DATE(13, Coding.DIGITS, 0, 4),
    EXPIRY(14, Coding.DIGITS, 0, 4),
    SETTLEMENT_DATE(15, Coding.DIGITS, 0, 4),
    YEAR(16, Coding.DIGITS, 0, 4),
    ENTRY_MODE(22, Coding.DIGITS, 0, 3),
    CARD_SEQUENCE(23, Coding.DIGITS_AT_RIGHT, 0, 3),
    CONDITION(25, Coding.DIGITS, 0, 2),
    PIN_CAPTURE(26, Coding.DIGITS, 0, 2),
    ACQUIRER(32, Coding.DIGITS, 1, 11),
    TRACK_2(35, Coding.TRACK, 1, 37),
    TRACK_3(36, Coding.TRACK, 2, 104),
    REFERENCE(37, Coding.BYTES, 0, 12),
    AUTHORISATION(38, Coding.BYTES, 0, 6),
    RESPONSE(39, Coding.BYTES, 0, 2),
    TERMINAL(41, Coding.BYTES, 0, 8),
    MERCHANT(42, Coding.BYTES, 0, 15),
    BATCH_DATA(48, Coding.DIGITS, 2, 512),
    CURRENCY(49, Coding.BYTES, 0, 3),
    PIN(52, Coding.BYTES, 0, 8),
    SECURITY_CONTROL(53, Coding.DIGITS, 0, 16),
    BALANCE(54, Coding.BYTES, 2, 256),
    CHIP(55, Coding.BYTES, 2, 255),
    PURSE(58, Coding.BYTES, 2, 100),
    CONTROL(60, Coding.DIGITS, 2, 19),
    ORIGINAL(61, Coding.DIGITS, 2, 29),
    PARAMETERS(62, Coding.BYTES, 2, 512),
    DETAILS(63, Coding.BYTES, 2, 999),
    MAC(64, Coding.BYTES, 0, 8);

    /** How a value lies in its bytes. */
    enum Coding {
        /** BCD, with a trailing pad after an odd count. */
        DIGITS,
        /** BCD, with a leading pad before an odd count. */
        DIGITS_AT_RIGHT,
        /** As {@link #DIGITS}, but any nibble may appear. */
        TRACK,
        BYTES
    }

    final int number;
    final Coding coding;
    /** Bytes of BCD length before the value; none for a fixed field. */
    final int prefixBytes;
    /** The length, or the greatest: in digits, or in bytes for {@link Coding#BYTES}. */
    final int size;

    PurseField(int number, Coding coding, int prefixBytes, int size) {
        this.number = number;
        this.coding = coding;
        this.prefixBytes = prefixBytes;
        this.size = size;
    }

    public int number() {
        return number;
    }

    public int prefixBytes() {
        return prefixBytes;
    }

    /** How many bytes a value takes, after its prefix. */
    public int bytesOf(String value) {
        return coding == Coding.BYTES ? value.length() : (value.length() + 1) / 2;
    }

    long bit() {
        return 1L << (Long.SIZE - number);
    }
}
