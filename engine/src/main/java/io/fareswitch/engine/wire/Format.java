package io.fareswitch.engine.wire;

import org.agrona.DirectBuffer;

/** What a field may hold (JT/T table 16, and the content faults of table A.4). */
enum Format {
    NUMERIC,
    /** Letters and digits, with spaces as padding. */
    ALPHANUMERIC,
    /** Any GB18030 text without control characters. */
    TEXT,
    BINARY,
    /** C or D, then digits. */
    SIGNED,
    MONTH_DAY_TIME,
    TIME,
    /** MMDD, or zeros for none. */
    MONTH_DAY,
    /** YYMM, or zeros for none. */
    YEAR_MONTH;

    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    /** Without a year, 29 February is a date. */
    private static final int[] DAYS_IN_MONTH = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    boolean accepts(DirectBuffer buffer, int offset, int length) {
        return switch (this) {
            case NUMERIC -> digits(buffer, offset, length);
            case ALPHANUMERIC -> alphanumeric(buffer, offset, length);
            case TEXT -> text(buffer, offset, length);
            case BINARY -> true;
            case SIGNED ->
                (buffer.getByte(offset) == 'C' || buffer.getByte(offset) == 'D')
                        && digits(buffer, offset + 1, length - 1);
            case MONTH_DAY_TIME ->
                digits(buffer, offset, length) && monthDay(buffer, offset) && time(buffer, offset + 4);
            case TIME -> digits(buffer, offset, length) && time(buffer, offset);
            case MONTH_DAY -> digits(buffer, offset, length) && (monthDay(buffer, offset) || zeros(buffer, offset));
            case YEAR_MONTH -> digits(buffer, offset, length) && (month(buffer, offset + 2) || zeros(buffer, offset));
        };
    }

    private static boolean digits(DirectBuffer buffer, int offset, int length) {
        int i = 0;
        for (; i + Long.BYTES <= length; i += Long.BYTES) {
            // A digit is 0 to 9 once its 0x30 is taken off; adding 0x76 carries anything larger into the high bit.
            long values = buffer.getLong(offset + i) ^ (EACH_BYTE * '0');
            if (((values | (values + EACH_BYTE * 0x76)) & HIGH_BITS) != 0) {
                return false;
            }
        }
        return Digits.parse(buffer, offset + i, length - i) != Digits.NOT_DIGITS;
    }

    private static boolean alphanumeric(DirectBuffer buffer, int offset, int length) {
        for (int i = 0; i < length; i++) {
            int c = buffer.getByte(offset + i);
            int upper = c & ~0x20;
            if ((c < '0' || c > '9') && (upper < 'A' || upper > 'Z') && c != ' ') {
                return false;
            }
        }
        return true;
    }

    private static boolean text(DirectBuffer buffer, int offset, int length) {
        int i = 0;
        for (; i + Long.BYTES <= length; i += Long.BYTES) {
            // Subtracting borrows from a byte's high bit only if the byte is smaller. 0x7F and 0xFF become zero.
            long bytes = buffer.getLong(offset + i);
            long ends = ~bytes & ~HIGH_BITS;
            if (((((bytes - EACH_BYTE * ' ') & ~bytes) | (ends - EACH_BYTE)) & HIGH_BITS) != 0) {
                return false;
            }
        }
        for (; i < length; i++) {
            int c = buffer.getByte(offset + i) & 0xFF;
            if (c < ' ' || (c & 0x7F) == 0x7F) {
                return false;
            }
        }
        return true;
    }

    private static boolean month(DirectBuffer buffer, int offset) {
        return pair(buffer, offset) >= 1 && pair(buffer, offset) <= 12;
    }

    private static boolean monthDay(DirectBuffer buffer, int offset) {
        int day = pair(buffer, offset + 2);
        return month(buffer, offset) && day >= 1 && day <= DAYS_IN_MONTH[pair(buffer, offset)];
    }

    private static boolean time(DirectBuffer buffer, int offset) {
        return pair(buffer, offset) < 24 && pair(buffer, offset + 2) < 60 && pair(buffer, offset + 4) < 60;
    }

    private static boolean zeros(DirectBuffer buffer, int offset) {
        return pair(buffer, offset) == 0 && pair(buffer, offset + 2) == 0;
    }

    private static int pair(DirectBuffer buffer, int offset) {
        return (buffer.getByte(offset) - '0') * 10 + buffer.getByte(offset + 1) - '0';
    }
}
