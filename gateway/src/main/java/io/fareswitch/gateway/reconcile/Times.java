package io.fareswitch.gateway.reconcile;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Dates and times as people and spreadsheets spell them. A date that could be read two ways is read in the way that
 * falls among the days being reconciled, and refused if that does not settle it.
 */
final class Times {
    /** How far from the days being reconciled an ambiguous date may fall. */
    private static final int NEAR_DAYS = 7;

    private static final long SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();
    private static final int REMEMBERED = 10_000;
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final Pattern SERIAL = Pattern.compile("[4-7]\\d{4}([.,]\\d+)?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{8})[ T_-]?(\\d{6})(?:\\.?\\d{1,3})?");
    private static final Pattern CLOCK = Pattern.compile(
            "(.*?)[ ,T]*(上午|下午)? ?(?<!\\d)(\\d{1,2})[:时](\\d{1,2})(?:[:分](\\d{1,2})(?:[.,]\\d+)?秒?|分)?"
                    + " ?([AP]\\.?M\\.?)? ?(Z|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?|UTC|GMT)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern WEEKDAY = Pattern.compile("\\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(星期|周).");
    private static final Pattern WORD = Pattern.compile("\\d{1,8}|(?<![a-z\\d])[a-z]{3,}|(?<=\\d)[a-z]{3,}");

    private final int firstDay;
    private final int lastDay;
    private final int utcOffsetSeconds;
    /** A day has only so many seconds, and a file is mostly in their order. */
    private final Map<String, Moment> remembered = new HashMap<>();

    Times(int firstDay, int lastDay, int utcOffsetMinutes) {
        this.firstDay = firstDay;
        this.lastDay = lastDay;
        utcOffsetSeconds = utcOffsetMinutes * Moment.MINUTE;
    }

    /** Either cell may be empty, or hold both. It throws {@link IllegalArgumentException} saying what is wrong. */
    Moment read(String date, String time) {
        if (remembered.size() == REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(date + '\t' + time, both -> joined(date, time));
    }

    private Moment joined(String date, String time) {
        Moment day = date.isEmpty() ? Moment.UNKNOWN : parse(date, true);
        if (time.isEmpty()) {
            return day;
        }
        boolean bare = time.length() <= 6 && Part.isDigits(time) && !date.isEmpty();
        Moment clock = bare || time.matches("\\d{6}") ? ofDigits(time) : parse(time, false);
        if (clock.dated() || !day.dated()) {
            return clock;
        }
        return new Moment(Math.floorDiv(day.second(), Moment.DAY) * Moment.DAY + clock.second(), clock.span(), true);
    }

    private Moment parse(String cell, boolean dateColumn) {
        Matcher compact = COMPACT.matcher(cell);
        Matcher clock = CLOCK.matcher(cell);
        if (cell.matches("\\d{9,10}") || (dateColumn && cell.matches("\\d{3,4}"))) {
            return ofMonthAndDay(cell);
        } else if (compact.matches()) {
            return new Moment(
                    day(compact.group(1)) * Moment.DAY
                            + ofDigits(compact.group(2)).second(),
                    1,
                    true);
        } else if (SERIAL.matcher(cell).matches()) {
            long second = Math.round(Double.parseDouble(cell.replace(',', '.')) * Moment.DAY);
            return new Moment(SPREADSHEET_EPOCH * Moment.DAY + second, Part.isDigits(cell) ? Moment.DAY : 1, true);
        } else if (cell.matches("0[.,]\\d+")) {
            return new Moment(Math.round(Double.parseDouble(cell.replace(',', '.')) * Moment.DAY), 1, false);
        }
        return clock.matches() ? ofClock(clock) : new Moment(day(cell) * Moment.DAY, Moment.DAY, true);
    }

    /** Field 7 or 13, perhaps without its first zero; or seconds since 1970, which begin with no month. */
    private Moment ofMonthAndDay(String digits) {
        long number = Long.parseLong(digits);
        boolean dateOnly = digits.length() <= 4;
        if (number >= 1_300_000_000L && number < 4_000_000_000L) {
            return new Moment(number + utcOffsetSeconds, 1, true);
        }
        Moment moment = Moment.ofTransmission(dateOnly ? number * 1_000_000 : number, (firstDay + lastDay) / 2);
        require(moment.isKnown());
        return dateOnly ? new Moment(moment.second(), Moment.DAY, true) : moment;
    }

    private static Moment ofDigits(String hhmmss) {
        int number = Integer.parseInt(hhmmss);
        return new Moment(secondOfDay(number / 10_000, number / 100 % 100, number % 100), 1, false);
    }

    private Moment ofClock(Matcher clock) {
        int hour = Integer.parseInt(clock.group(3));
        String half = clock.group(2) == null ? clock.group(6) : clock.group(2);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.matches("(?i)p.*|下午") ? 12 : 0);
        }
        boolean seconds = clock.group(5) != null;
        long second =
                secondOfDay(hour, Integer.parseInt(clock.group(4)), seconds ? Integer.parseInt(clock.group(5)) : 0);
        if (clock.group(7) != null) {
            try {
                ZoneId zone = ZoneId.of(clock.group(7).toUpperCase(Locale.ROOT));
                second += utcOffsetSeconds
                        - zone.getRules().getOffset(Instant.EPOCH).getTotalSeconds();
            } catch (DateTimeException e) {
                throw new IllegalArgumentException("has no such time zone", e);
            }
        }
        boolean dated = !clock.group(1).isEmpty();
        return new Moment(second + (dated ? day(clock.group(1)) * Moment.DAY : 0), seconds ? 1 : Moment.MINUTE, dated);
    }

    private static long secondOfDay(int hour, int minute, int second) {
        require(hour < 24 && minute < 60 && second < 60);
        return hour * 3600L + (long) minute * Moment.MINUTE + second;
    }

    private long day(String date) {
        String spaced = WEEKDAY.matcher(date.toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replaceFirst("^(\\d{2}|\\d{4})(\\d\\d)(\\d\\d)$", "$1 $2 $3");
        List<String> words =
                WORD.matcher(spaced).results().map(word -> word.group()).toList();
        require(words.size() == 3);
        // Year, month and day: first as China writes them, then as Europe and America do.
        List<Long> readings = Stream.of(new int[] {0, 1, 2}, new int[] {2, 1, 0}, new int[] {2, 0, 1})
                .flatMap(order -> reading(words.get(order[0]), words.get(order[1]), words.get(order[2])).stream())
                .distinct()
                .toList();
        require(!readings.isEmpty());
        List<Long> near = readings.stream()
                .filter(day -> day >= firstDay - NEAR_DAYS && day <= lastDay + NEAR_DAYS)
                .toList();
        if (readings.size() > 1 && near.size() != 1) {
            throw new IllegalArgumentException("could be " + LocalDate.ofEpochDay(readings.get(0)) + " or "
                    + LocalDate.ofEpochDay(readings.get(1)) + "; write the year first, in four digits");
        }
        return near.isEmpty() ? readings.get(0) : near.get(0);
    }

    private static Optional<Long> reading(String year, String month, String day) {
        if (!year.matches("(19|20)?\\d\\d") || !day.matches("\\d\\d?") || !month.matches("\\d\\d?|[a-z]+")) {
            return Optional.empty();
        }
        int named = Part.isDigits(month) ? -1 : MONTHS.indexOf(month.substring(0, 3));
        int number = Part.isDigits(month) ? Integer.parseInt(month) : named % 3 == 0 ? named / 3 + 1 : 0;
        try {
            int fullYear = Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0);
            return Optional.of(
                    LocalDate.of(fullYear, number, Integer.parseInt(day)).toEpochDay());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("is not a date or a time, such as 2026-12-21 08:30:00");
        }
    }
}
