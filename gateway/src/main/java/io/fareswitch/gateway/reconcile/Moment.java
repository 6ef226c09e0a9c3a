package io.fareswitch.gateway.reconcile;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/**
 * When a record says that something happened, on the centre's clock.
 *
 * @param second since 1970, as if the centre's zone were UTC; or since midnight, if it has no date
 * @param span how many seconds from then it may mean: 60 if a spreadsheet dropped them, and 0 if it says nothing
 */
record Moment(long second, int span, boolean dated) {
    static final int MINUTE = 60;
    static final int DAY = 86_400;
    static final Moment UNKNOWN = new Moment(0, 0, false);

    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    /** Field 7 has no year, so it takes the one that brings it nearest to a day. Unknown if it is no date. */
    static Moment ofTransmission(long monthToSecond, int nearDay) {
        int month = (int) (monthToSecond / 100_000_000);
        int day = (int) (monthToSecond / 1_000_000 % 100);
        long hour = monthToSecond / 10_000 % 100;
        long minute = monthToSecond / 100 % 100;
        long second = monthToSecond % 100;
        if (month < 1 || month > 12 || hour > 23 || minute > 59 || second > 59) {
            return UNKNOWN;
        }
        LocalDate near = LocalDate.ofEpochDay(nearDay);
        YearMonth inYear = YearMonth.of(near.getYear() + (near.getMonthValue() - month) / 7, month);
        return inYear.isValidDay(day)
                ? new Moment(inYear.atDay(day).toEpochDay() * DAY + hour * 3600 + minute * MINUTE + second, 1, true)
                : UNKNOWN;
    }

    boolean isKnown() {
        return span > 0;
    }

    /** By how many seconds this misses a time that is exact; negative if this is earlier. */
    long missing(Moment exact) {
        if (!isKnown() || !exact.isKnown()) {
            return 0;
        }
        long ahead = second - exact.second;
        ahead = dated ? ahead : Math.floorMod(ahead + DAY / 2, DAY) - DAY / 2;
        return ahead > 0 ? ahead : Math.min(0, ahead + span - 1);
    }

    @Override
    public String toString() {
        String whole = FORMAT.format(LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC));
        int end = span == 1 ? whole.length() : span == MINUTE ? whole.lastIndexOf(':') : whole.indexOf(' ');
        return isKnown() ? whole.substring(dated ? 0 : whole.indexOf(' ') + 1, end) : "";
    }
}
