package io.fareswitch.gateway.reconcile;

import io.fareswitch.gateway.register.Cells;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a member's amounts count. */
public enum Unit {
    YUAN,
    FEN;

    private static final Pattern STATED = Pattern.compile(
            "(?:[(\\[/_ ]|单位:? ?|unit:? ?)(?:in )?(?:人民币)?(?:(yuan|元|rmb|cny|¥)|(fen|分|cents?))(?![\\p{L}])",
            Pattern.CASE_INSENSITIVE);
    /** A title may give a total in yuan above amounts in fen, so only a phrase about the unit counts. */
    private static final Pattern DECLARED = Pattern.compile(
            "(?i)(?:单位[ :为是(]*|金额 ?[(\\[]|\\bunit[ :=(]+|\\bamounts? (?:are |is )?in |以(?=\\S{1,4}为单位))(?:人民币 ?)?"
                    + "((?:[十百千万亿]+|[美港欧日])?[元角分厘](?=为单位|\\P{L}|$)"
                    + "|(?:yuan|rmb|cny|fen|cents?|jiao|thousands?|millions?|usd|eur)\\b|¥)");

    private static final Pattern CURRENCY = Pattern.compile("(?i)¥|元|rmb|cny|yuan");
    private static final Pattern SIGN = Pattern.compile("^[-−–+]|-$|^\\((.*)\\)$");
    private static final int MOST_DIGITS = 12;

    /** As a heading or a title says it: {@code amount_fen}, {@code 金额(元)}, {@code 单位:分}. */
    static @Nullable Unit statedIn(String text) {
        Matcher stated = STATED.matcher(text);
        Unit unit = null;
        while (stated.find() && unit != FEN) {
            unit = stated.group(1) == null ? FEN : YUAN;
        }
        return unit;
    }

    /**
     * As a sentence says it; null if none does.
     *
     * @throws IllegalArgumentException if it is another unit, or two are named
     */
    static @Nullable Unit declaredIn(String text) {
        Unit found = null;
        for (MatchResult said : DECLARED.matcher(text).results().toList()) {
            Unit unit = statedIn(" " + said.group(1));
            if (unit == null || (found != null && found != unit)) {
                throw new IllegalArgumentException(
                        "gives its unit as " + said.group(1) + (unit == null ? "" : ", and as " + found));
            }
            found = unit;
        }
        return found;
    }

    static String without(String heading) {
        return STATED.matcher(heading).replaceAll("");
    }

    /**
     * An amount in fen, with its sign. With no unit, only decimals or a currency's sign show that it is yuan.
     *
     * @throws IllegalArgumentException saying what is wrong
     */
    static long fen(String cell, @Nullable Unit unit) {
        int point = cell.length() - 3;
        boolean cents = unit != FEN && point > 0 && cell.charAt(point) == '.';
        String digits = cents ? cell.substring(0, point) + cell.substring(point + 1) : cell;
        if ((cents || unit != null) && digits.length() <= MOST_DIGITS && Part.isDigits(digits)) {
            return Long.parseLong(digits) * (cents || unit == FEN ? 1 : 100);
        }
        String number = CURRENCY.matcher(cell).replaceAll("");
        boolean marked = number.length() < cell.length();
        number = number.replaceAll("[ '’]", "");
        Matcher sign = SIGN.matcher(number);
        boolean negative = sign.find() && !number.startsWith("+");
        number = sign.replaceFirst("$1").replaceFirst("^[.,]", "0.");
        return (negative ? -1 : 1) * size(number, unit, marked);
    }

    private static long size(String written, @Nullable Unit unit, boolean marked) {
        if (written.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            throw new IllegalArgumentException("could have three decimals or be thousands; write it without grouping");
        }
        String number = written.matches("[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?") ? written.replace(".", "") : written;
        number = number.replaceFirst("(\\.\\d\\d)0+$", "$1");
        if (unit == FEN) {
            number = number.replaceFirst("[.,]00?$", "").replaceAll(",(?=\\d{3})", "");
            if (marked || number.length() > MOST_DIGITS || !Part.isDigits(number)) {
                throw new IllegalArgumentException("must be a whole number of fen");
            }
            return Long.parseLong(number);
        }
        long fen = Cells.fen(Part.withoutZeros(number).replaceFirst("^[.,]", "0."));
        if (unit == null && !marked && fen != 0 && !number.matches(".*[.,]\\d\\d?")) {
            throw new IllegalArgumentException("could be yuan or fen; say which, with --unit yuan or --unit fen");
        }
        return fen;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
