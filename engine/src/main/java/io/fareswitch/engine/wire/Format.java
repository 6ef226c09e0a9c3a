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

    /** Without a year, 29 February is a date. */
    private static final int[] DAYS_IN_MONTH = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    boolean accepts(DirectBuffer buffer, int offset, int length) {
        return switch (this) {
            case NUMERIC -> Digits.areAll(buffer, offset, length);
            case ALPHANUMERIC -> alphanumeric(buffer, offset, length);
            case TEXT -> text(buffer, offset, length);
            case BINARY -> true;
            case SIGNED ->
                (buffer.getByte(offset) == 'C' || buffer.getByte(offset) == 'D')
                        && Digits.areAll(buffer, offset + 1, length - 1);
            case MONTH_DAY_TIME -> monthDay(pairs(buffer, offset, 4)) && time(pairs(buffer, offset + 4, 6));
            case TIME -> time(pairs(buffer, offset, length));
            case MONTH_DAY, YEAR_MONTH -> date(pairs(buffer, offset, length));
        };
    }

    private static boolean alphanumeric(DirectBuffer buffer, int offset, int length) {
        long passed = Words.HIGH_BITS;
        for (int i = 0; i < length; i += Long.BYTES) {
            long word = Words.get(buffer, offset + i, length - i, Words.SPACES);
            // A letter's two cases differ by the bit that a space has.
            passed &= Words.digits(word) | Words.between(word | Words.SPACES, 'a', 'z') | Words.spaces(word);
        }
        return passed == Words.HIGH_BITS;
    }

    private static boolean text(DirectBuffer buffer, int offset, int length) {
        long failed = 0;
        for (int i = 0; i < length; i += Long.BYTES) {
            // Subtracting borrows from a byte's high bit only if the byte is smaller. 0x7F and 0xFF become zero.
            long word = Words.get(buffer, offset + i, length - i, Words.SPACES);
            failed |= ((word - Words.SPACES) & ~word) | ((~word & ~Words.HIGH_BITS) - Words.EACH_BYTE);
        }
        return (failed & Words.HIGH_BITS) == 0;
    }

    /** As {@link Digits#pairs}. What is not digits gives pairs that no date or time has. */
    private static long pairs(DirectBuffer buffer, int offset, int length) {
        long word = Words.get(buffer, offset, length, Words.ZEROS);
        return Words.digits(word) == Words.HIGH_BITS ? Digits.pairs(word) : -1;
    }

    private boolean date(long pairs) {
        return pairs == 0 || (this == MONTH_DAY ? monthDay(pairs) : month(pair(pairs, 1)));
    }

    private static boolean month(int month) {
        return month >= 1 && month <= 12;
    }

    private static boolean monthDay(long pairs) {
        return month(pair(pairs, 0)) && pair(pairs, 1) >= 1 && pair(pairs, 1) <= DAYS_IN_MONTH[pair(pairs, 0)];
    }

    private static boolean time(long pairs) {
        return pair(pairs, 0) < 24 && pair(pairs, 1) < 60 && pair(pairs, 2) < 60;
    }

    private static int pair(long pairs, int index) {
        return (int) (pairs >>> (Short.SIZE * index)) & 0xFF;
    }
}
