package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.gateway.register.Cells;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** A card's number as a member has it: whole, masked with stars, or rounded by a spreadsheet. */
final class CardNumbers {
    /** A spreadsheet keeps so many digits of a number. */
    private static final int KEPT = 15;

    private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,]\\d{1,20})?[eE]\\+?\\d{1,2}");
    private static final Pattern MASKED = Pattern.compile("\\d{0,12}\\*+\\d{0,12}");
    private static final Pattern LIKE_A_CARD = Pattern.compile("[1-9][0-9]{15,}");
    private static final int SHOWN_OF_EXPONENT = 6;

    private CardNumbers() {}

    /** Throws {@link IllegalArgumentException} if the cell is none of the three. */
    static String read(String cell) {
        if (cell.length() < 20 && Part.isDigits(cell)) {
            return cell;
        }
        if (EXPONENT.matcher(cell).matches()) {
            return cell.toUpperCase(Locale.ROOT).replace(',', '.');
        }
        String masked = cell.replaceAll("[ -]", "").replaceAll("[xX#•]", "*");
        return MASKED.matcher(masked).matches() ? masked : Cells.number(cell.replaceFirst("\\.0+$", ""));
    }

    static boolean hasExponent(String number) {
        return number.indexOf('E') >= 0;
    }

    static boolean isMasked(String number) {
        return number.indexOf('*') >= 0;
    }

    /** Whether it has more digits than a spreadsheet keeps. */
    static boolean isLong(String number) {
        return number.length() > KEPT && Part.isDigits(number);
    }

    /** Whether it is long, and ends as it would if a spreadsheet had had it. */
    static boolean endsInZeros(String number) {
        return isLong(number) && number.chars().skip(KEPT).allMatch(digit -> digit == '0');
    }

    /** Whether all that theirs shows is ours. */
    static boolean same(String theirs, String ours) {
        if (isMasked(theirs)) {
            return ours.startsWith(theirs.substring(0, theirs.indexOf('*')))
                    && ours.endsWith(theirs.substring(theirs.lastIndexOf('*') + 1));
        }
        if (hasExponent(theirs)) {
            return isRounded(new BigDecimal(theirs), new BigDecimal(theirs).precision(), ours);
        }
        return Part.withoutZeros(theirs).equals(Part.withoutZeros(ours));
    }

    /** Whether theirs is ours with zeros for its last digits. */
    static boolean sameButForItsEnd(String theirs, String ours) {
        return endsInZeros(theirs) && isRounded(new BigDecimal(theirs), KEPT, ours);
    }

    /** Some spreadsheets round, and others cut. */
    private static boolean isRounded(BigDecimal theirs, int digits, String ours) {
        return Part.isDigits(ours)
                && theirs.subtract(new BigDecimal(ours))
                                .abs()
                                .compareTo(BigDecimal.TEN.pow(Math.max(0, ours.length() - Math.min(digits, KEPT))))
                        < 0;
    }

    static String shown(String number) {
        return hasExponent(number)
                ? new BigDecimal(number)
                        .round(new MathContext(SHOWN_OF_EXPONENT))
                        .toString()
                : Masks.number(number);
    }

    /** For a cell that ought to hold something else. */
    static String maskedIn(String text) {
        return text.length() > KEPT ? LIKE_A_CARD.matcher(text).replaceAll(card -> Masks.number(card.group())) : text;
    }
}
