package io.fareswitch.engine.purse.wire;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HexFormat;

/** Reads the fixed-width sub-fields of one field from left to right. A fault is a {@link MalformedException}. */
public final class Columns {
    private final String text;
    private int at;

    public Columns(String text) {
        this.text = text;
    }

    /** The value with zeros before it. */
    public static String digits(long value, int width) {
        String digits = Long.toString(value);
        if (value < 0 || digits.length() > width) {
            throw new MalformedException("a number does not fit in " + width + " digits");
        }
        return zeroPadded(digits, width);
    }

    public static String zeroPadded(String value, int width) {
        return "0".repeat(width - value.length()) + value;
    }

    public static String spacePadded(String value, int width) {
        return value + " ".repeat(width - value.length());
    }

    /** The value behind two digits of length. */
    public static String counted(Object value) {
        String text = value.toString();
        return digits(text.length(), 2) + text;
    }

    /** YYYYMMDD as a number. */
    public static int date(LocalDate date) {
        return date.getYear() * 10_000 + date.getMonthValue() * 100 + date.getDayOfMonth();
    }

    /** The date of a number that {@link #date()} has read. */
    public static LocalDate date(int date) {
        return LocalDate.of(date / 10_000, date / 100 % 100, date % 100);
    }

    static boolean isDigits(String text) {
        return text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    public int remaining() {
        return text.length() - at;
    }

    public String text(int width) {
        if (width > remaining()) {
            throw fault("wants " + width + " characters, and " + remaining() + " are left");
        }
        at += width;
        return text.substring(at - width, at);
    }

    public Columns skip(int width) {
        text(width);
        return this;
    }

    public String digits(int width) {
        String digits = text(width);
        if (!isDigits(digits)) {
            throw fault("is not " + width + " digits");
        }
        return digits;
    }

    public long number(int width) {
        return Long.parseLong(digits(width));
    }

    /** A number that a terminal may leave as spaces, which read as zero. */
    public long numberOrBlank(int width) {
        if (text.startsWith(" ".repeat(width), at)) {
            skip(width);
            return 0;
        }
        return number(width);
    }

    /** One byte, written as two hex digits. */
    public int hexByte() {
        String hex = text(2);
        if (!hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw fault("is not 2 hex digits");
        }
        return HexFormat.fromHexDigits(hex);
    }

    /** YYYYMMDD, which must be in the calendar. */
    public int date() {
        int date = (int) number(8);
        try {
            return date(date(date));
        } catch (DateTimeException e) {
            throw fault("is not a date");
        }
    }

    /** YYYYMMDDhhmmss, which must be in the calendar and on the clock. */
    public long dateTime() {
        long date = date();
        long time = number(6);
        if (time / 10_000 > 23 || time / 100 % 100 > 59 || time % 100 > 59) {
            throw fault("is not a time");
        }
        return date * 1_000_000 + time;
    }

    private MalformedException fault(String cause) {
        return new MalformedException("the sub-field near offset " + at + " " + cause);
    }
}
