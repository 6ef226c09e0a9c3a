package io.fareswitch.replay.statistics;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Optional;

/**
 * What one submission covers (JR/T 0217 table 4).
 *
 * @param frequency D, T, M, S or Y
 * @param first a settlement day, as is the last
 */
public record Period(String frequency, String number, int first, int last) {
    private static final int TEN_DAYS = 10;
    private static final int QUARTER_MONTHS = 3;

    /** A number's length says its frequency. Empty if there is no such period. */
    public static Optional<Period> numbered(String number) {
        if (!number.matches("[12][0-9]{3,7}")) {
            return Optional.empty();
        }
        try {
            return Optional.of(parse(number));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static Period parse(String number) {
        int year = Integer.parseInt(number, 0, 4, 10);
        if (number.length() == 4) {
            return months("Y", number, YearMonth.of(year, Month.JANUARY), 12);
        }
        if (number.length() == 5) {
            int quarter = Integer.parseInt(number.substring(4));
            return months("S", number, YearMonth.of(year, (quarter - 1) * QUARTER_MONTHS + 1), QUARTER_MONTHS);
        }
        YearMonth month = YearMonth.of(year, Integer.parseInt(number, 4, 6, 10));
        if (number.length() == 6) {
            return months("M", number, month, 1);
        }
        int part = Integer.parseInt(number.substring(6));
        if (number.length() == 8) {
            return days("D", number, month.atDay(part), month.atDay(part));
        }
        if (part > 3) {
            throw new DateTimeException("a month has three parts");
        }
        return days(
                "T",
                number,
                month.atDay((part - 1) * TEN_DAYS + 1),
                part == 3 ? month.atEndOfMonth() : month.atDay(part * TEN_DAYS));
    }

    private static Period months(String frequency, String number, YearMonth first, int count) {
        return days(
                frequency, number, first.atDay(1), first.plusMonths(count - 1L).atEndOfMonth());
    }

    private static Period days(String frequency, String number, LocalDate first, LocalDate last) {
        return new Period(frequency, number, (int) first.toEpochDay(), (int) last.toEpochDay());
    }
}
