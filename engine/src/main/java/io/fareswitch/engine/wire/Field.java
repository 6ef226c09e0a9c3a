package io.fareswitch.engine.wire;

import static io.fareswitch.engine.wire.Format.ALPHANUMERIC;
import static io.fareswitch.engine.wire.Format.BINARY;
import static io.fareswitch.engine.wire.Format.MONTH_DAY;
import static io.fareswitch.engine.wire.Format.MONTH_DAY_TIME;
import static io.fareswitch.engine.wire.Format.NUMERIC;
import static io.fareswitch.engine.wire.Format.SIGNED;
import static io.fareswitch.engine.wire.Format.TEXT;
import static io.fareswitch.engine.wire.Format.TIME;
import static io.fareswitch.engine.wire.Format.YEAR_MONTH;

import org.jspecify.annotations.Nullable;

/** Every field of the member link: its number, content, digits of length prefix, and length or limit in bytes. */
public enum Field {
    CARD(2, NUMERIC, 2, 19),
    PROCESSING_CODE(3, NUMERIC, 0, 6),
    AMOUNT(4, NUMERIC, 0, 12),
    SETTLEMENT_AMOUNT(5, NUMERIC, 0, 12),
    BILLING_AMOUNT(6, NUMERIC, 0, 12),
    TRANSMISSION_TIME(7, MONTH_DAY_TIME, 0, 10),
    SETTLEMENT_RATE(9, NUMERIC, 0, 8),
    BILLING_RATE(10, NUMERIC, 0, 8),
    TRACE(11, NUMERIC, 0, 6),
    LOCAL_TIME(12, TIME, 0, 6),
    LOCAL_DATE(13, MONTH_DAY, 0, 4),
    EXPIRY(14, YEAR_MONTH, 0, 4),
    SETTLEMENT_DATE(15, MONTH_DAY, 0, 4),
    CONVERSION_DATE(16, MONTH_DAY, 0, 4),
    MERCHANT_TYPE(18, NUMERIC, 0, 4),
    ACQUIRER_COUNTRY(19, NUMERIC, 0, 3),
    ENTRY_MODE(22, NUMERIC, 0, 3),
    CARD_SEQUENCE(23, NUMERIC, 0, 3),
    CONDITION(25, NUMERIC, 0, 2),
    PIN_CAPTURE(26, NUMERIC, 0, 2),
    HOLDER_FEE(28, SIGNED, 0, 9),
    ACQUIRER(32, NUMERIC, 2, 11),
    FORWARDER(33, NUMERIC, 2, 11),
    TRACK_2(35, TEXT, 2, 37),
    TRACK_3(36, TEXT, 3, 104),
    RETRIEVAL_REFERENCE(37, ALPHANUMERIC, 0, 12),
    AUTHORISATION(38, ALPHANUMERIC, 0, 6),
    RESPONSE(39, ALPHANUMERIC, 0, 2),
    TERMINAL(41, TEXT, 0, 8),
    MERCHANT(42, TEXT, 0, 15),
    MERCHANT_NAME(43, TEXT, 0, 40),
    RESPONSE_DATA(44, TEXT, 2, 25),
    TRACK_1(45, TEXT, 2, 79),
    PRIVATE_DATA(48, BINARY, 3, 512),
    CURRENCY(49, ALPHANUMERIC, 0, 3),
    SETTLEMENT_CURRENCY(50, ALPHANUMERIC, 0, 3),
    BILLING_CURRENCY(51, NUMERIC, 0, 3),
    PIN(52, BINARY, 0, 8),
    SECURITY_CONTROL(53, NUMERIC, 0, 16),
    BALANCES(54, ALPHANUMERIC, 3, 40),
    CHIP_DATA(55, BINARY, 3, 255),
    ADDITIONAL_DATA(57, BINARY, 3, 100),
    PURSE_DATA(58, BINARY, 3, 100),
    DETAIL_INQUIRY(59, TEXT, 3, 600),
    /** Reason code and terminal details; see {@link Detail}. */
    DETAILS(60, TEXT, 3, 100),
    HOLDER_AUTHENTICATION(61, BINARY, 3, 200),
    SWITCHING_DATA(62, BINARY, 3, 200),
    /** Holds the PIN block of an SM4 member. */
    NETWORK_DATA(63, BINARY, 3, 512),
    NETWORK_CODE(70, NUMERIC, 0, 3),
    /** Names the original of a void or reversal; see {@link OriginalData}. */
    ORIGINAL(90, NUMERIC, 0, 42),
    SECURITY_CODE(96, BINARY, 0, 8),
    RECEIVER(100, NUMERIC, 2, 11),
    FROM_ACCOUNT(102, NUMERIC, 2, 28),
    TO_ACCOUNT(103, NUMERIC, 2, 28),
    DESCRIPTION(104, BINARY, 3, 512),
    TRANSIT_DATA(121, TEXT, 3, 100),
    ACQUIRER_RESERVED(122, TEXT, 3, 100),
    ISSUER_RESERVED(123, TEXT, 3, 256),
    MAC(128, BINARY, 0, 8);

    static final int LAST = 128;

    private static final @Nullable Field[] BY_NUMBER = new Field[LAST + 1];

    static {
        for (Field field : values()) {
            BY_NUMBER[field.number] = field;
        }
    }

    private final int number;
    private final Format format;
    private final int prefix;
    private final int limit;

    Field(int number, Format format, int prefix, int limit) {
        this.number = number;
        this.format = format;
        this.prefix = prefix;
        this.limit = limit;
    }

    /** The field with this number, or null where the profile has none. */
    public static @Nullable Field numbered(int number) {
        return BY_NUMBER[number];
    }

    public int number() {
        return number;
    }

    /** Digits of length before the value; 0 for a field of fixed length. */
    public int prefix() {
        return prefix;
    }

    /** The length of a fixed field, or the most that a variable one may hold. */
    public int limit() {
        return limit;
    }

    Format format() {
        return format;
    }

    /** Its place among the fields, which are fewer than 64. */
    @SuppressWarnings("EnumOrdinal") // It is never stored.
    int index() {
        return ordinal();
    }

    /** Its bit in whichever bitmap holds it. A shift counts modulo 64. */
    long bit() {
        return Long.MIN_VALUE >>> (number - 1);
    }

    boolean isPrimary() {
        return number <= Long.SIZE;
    }
}
