package io.fareswitch.gateway.register;

import io.fareswitch.engine.card.CardStatus;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.YearMonth;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Values as people type them. Each method throws {@link IllegalArgumentException} saying what it wanted. */
public final class Cells {
    private static final Pattern DATE =
            Pattern.compile("(\\d{4})(?:[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?|(\\d\\d)(\\d\\d))(?:[ T]\\d{1,2}:[\\d:]+)?");
    private static final Map<CardStatus, String> STATUSES = Map.of(
            CardStatus.INACTIVE,
            "0|inactive|未启用",
            CardStatus.ACTIVE,
            "1|active|启用|正常",
            CardStatus.BLOCKED,
            "2|blocked|黑卡|挂失",
            CardStatus.CLOSED_WITHOUT_CARD,
            "3|closed.without.card|无卡销卡",
            CardStatus.CLOSED_WITH_CARD,
            "4|closed.with.card|closed|有卡销卡|销卡");

    private Cells() {}

    /** With full-width characters narrowed, and without the marks that keep a number as text in a spreadsheet. */
    public static String tidy(String cell) {
        if (isPlain(cell)) {
            return cell.strip();
        }
        return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replaceAll("\\p{Cf}", "")
                .strip()
                .replaceFirst("^=\"(.*)\"$|^['`](.*)$", "$1$2")
                .strip();
    }

    /** Most cells are, and a file may have a hundred million. */
    private static boolean isPlain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char each = cell.charAt(i);
            if (each > 'z' || each == '=' || each == '\'' || each == '`') {
                return false;
            }
        }
        return true;
    }

    /** A card's number, which may be in groups, or be its serial number with a zero before it. */
    public static String number(String cell) {
        String number = tidy(cell).replaceAll("[ -]", "");
        require(
                !number.matches("[\\d.,]+[eE]\\+?\\d+"),
                "all its digits, but a spreadsheet has rounded it; format the column as text and enter it again");
        require(number.matches("0?\\d{1,19}"), "1 to 19 digits");
        return number.length() > 19 ? number.substring(1) : number;
    }

    /** From yuan. */
    public static long fen(String cell) {
        String yuan = tidy(cell).replaceAll("^¥ ?| ?元$|(?<=\\d) (?=\\d{3}\\b)", "");
        yuan = yuan.matches("\\d{1,3}(,\\d{3})+(\\.\\d+)?") ? yuan.replace(",", "") : yuan.replace(',', '.');
        require(yuan.matches("\\d{1,10}(\\.\\d{1,2})?"), "an amount in yuan with up to two decimals, such as 20.00");
        return new BigDecimal(yuan).movePointRight(2).longValueExact();
    }

    /** As YYYYMMDD. */
    static int date(String cell) {
        Matcher parts = DATE.matcher(cell);
        String wanted = "a date with its year first, such as 2030-12-31";
        require(parts.matches(), wanted);
        int first = parts.group(2) == null ? 4 : 2;
        int year = Integer.parseInt(parts.group(1));
        int month = Integer.parseInt(parts.group(first));
        int day = Integer.parseInt(parts.group(first + 1));
        require(month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day), wanted);
        return (year * 100 + month) * 100 + day;
    }

    static CardStatus status(String cell) {
        return Stream.of(CardStatus.values())
                .filter(status -> cell.matches("(?i)" + STATUSES.get(status)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "must be active, inactive, blocked, closed with card or closed without card"));
    }

    static int type(String cell) {
        require(cell.matches("\\p{XDigit}{1,2}[Hh]?"), "a code of two hex digits, such as 01");
        return Integer.parseInt(cell.replaceAll("[Hh]", ""), 16);
    }

    static int sequence(String cell) {
        String whole = cell.replaceFirst("\\.0$", "");
        require(whole.matches("\\d{1,5}") && Integer.parseInt(whole) <= 0xFFFF, "a number from 0 to 65535");
        return Integer.parseInt(whole);
    }

    private static void require(boolean holds, String wanted) {
        if (!holds) {
            throw new IllegalArgumentException("must be " + wanted);
        }
    }
}
