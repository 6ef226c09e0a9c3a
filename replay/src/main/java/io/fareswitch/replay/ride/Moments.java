package io.fareswitch.replay.ride;

import java.time.LocalDate;
import java.time.YearMonth;

/** Dates and times as terminals write them, in digits. It remembers the last date, since a file repeats it. */
public final class Moments {
    /** Not a date, or not a time. */
    public static final int NONE = -1;

    /** YYYYMMDDhhmmss is the date times this, plus the time. */
    public static final long TIME_OF_DAY = 1_000_000;

    private static final int FIRST_YEAR = 1970;

    private long lastDate = NONE;
    private int lastDay = NONE;

    /** Days since 1970 of YYYYMMDD. */
    public int day(long date) {
        if (date != lastDate) {
            int year = (int) (date / 10_000);
            int month = (int) (date / 100 % 100);
            int day = (int) (date % 100);
            boolean valid = year >= FIRST_YEAR
                    && month >= 1
                    && month <= 12
                    && YearMonth.of(year, month).isValidDay(day);
            lastDay = valid ? (int) LocalDate.of(year, month, day).toEpochDay() : NONE;
            lastDate = date;
        }
        return lastDay;
    }

    /** Seconds since midnight of hhmmss. */
    public static int second(long time) {
        long hour = time / 10_000;
        long minute = time / 100 % 100;
        long second = time % 100;
        return time < 0 || hour > 23 || minute > 59 || second > 59 ? NONE : (int) ((hour * 60 + minute) * 60 + second);
    }
}
