package io.fareswitch.engine.wire;

import java.time.LocalDate;
import java.util.Locale;

/** Calendar arithmetic for fields 7 and 15, which allocates nothing for them. Days count from 1970-01-01. */
public final class Dates {
    public static final long DAY_MS = 86_400_000;
    public static final long MINUTE_MS = 60_000;

    private static final int DAYS_IN_400_YEARS = 146_097;
    private static final int DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

    private Dates() {}

    public static int day(long localMs) {
        return (int) Math.floorDiv(localMs, DAY_MS);
    }

    /** MMDD. Years are counted from March here, so that a leap day is a year's last. */
    public static int monthDay(int day) {
        int inEra = Math.floorMod(day + DAYS_FROM_MARCH_OF_YEAR_0, DAYS_IN_400_YEARS);
        int year = (inEra - inEra / 1460 + inEra / 36_524 - inEra / 146_096) / 365;
        int inYear = inEra - (365 * year + year / 4 - year / 100);
        int monthsFromMarch = (5 * inYear + 2) / 153;
        int dayOfMonth = inYear - (153 * monthsFromMarch + 2) / 5 + 1;
        return ((monthsFromMarch + 2) % 12 + 1) * 100 + dayOfMonth;
    }

    /** MMDDhhmmss. */
    public static long transmissionTime(long localMs) {
        long seconds = Math.floorMod(localMs, DAY_MS) / 1000;
        return monthDay(day(localMs)) * 1_000_000L + seconds / 3600 * 10_000 + seconds / 60 % 60 * 100 + seconds % 60;
    }

    /** A {@link #dateAndTime} as people write it. */
    public static String readable(long dateAndTime) {
        return String.format(Locale.ROOT, "%014d", dateAndTime)
                .replaceFirst("(....)(..)(..)(..)(..)(..)", "$1-$2-$3 $4:$5:$6");
    }

    /** YYYYMMDDhhmmss. */
    public static long dateAndTime(long localMs) {
        return LocalDate.ofEpochDay(day(localMs)).getYear() * 10_000_000_000L + transmissionTime(localMs);
    }

    /** The YYYYMMDD of a {@link #dateAndTime}. */
    public static int date(long dateAndTime) {
        return (int) (dateAndTime / 1_000_000);
    }

    /** A valid YYYYMMDDhhmmss, in seconds from 1970. */
    public static long seconds(long dateAndTime) {
        int date = date(dateAndTime);
        long day = LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
        return ((day * 24 + dateAndTime / 10_000 % 100) * 60 + dateAndTime / 100 % 100) * 60 + dateAndTime % 100;
    }
}
