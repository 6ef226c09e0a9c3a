package io.fareswitch.gateway.reconcile;

import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.register.Cells;
import io.fareswitch.gateway.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the lines of a member's CSV into listings. */
final class CsvRows {
    private static final int TRACE_DIGITS = 6;
    private static final int LONGEST_CELL = 64;
    private static final int REMEMBERED = 1000;
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+");
    private static final Pattern NOTHING = Pattern.compile("(?i)-+|n/?a|#n/a|null|none|nan|\\\\N|无");
    private static final Pattern APPROVAL =
            Pattern.compile("(?i)approved|accepted|success(ful)?|succeeded|ok|cleared|settled|(交易)?成功|承兑|已清算");
    private static final Pattern DECLINE =
            Pattern.compile("(?i)declined|refused|rejected|fail(ed|ure)?|timed?.?out|(交易)?(失败|拒绝|超时)");

    private final Header header;
    private final Part key;
    private final @Nullable Unit unit;
    private final Times times;
    private final Remarks remarks;
    private final Map<String, String> types = new HashMap<>();
    private final Map<String, String> results = new HashMap<>();
    private List<String> cells = List.of();
    private long line;
    private long longCards;
    private long roundedCards;

    CsvRows(Header header, Part key, @Nullable Unit unit, Times times, Remarks remarks) {
        this.header = header;
        this.key = key;
        this.unit = unit;
        this.times = times;
        this.remarks = remarks;
    }

    boolean hasOnlyRoundedCards() {
        return longCards > 0 && roundedCards == longCards;
    }

    /** Throws {@link IllegalArgumentException} saying what is wrong with it. */
    Listing listing(List<String> fields, long number) {
        cells = fields;
        line = number;
        checkShape();
        String values = Listing.joined(
                value(Heading.TRACE, CsvRows::trace),
                value(Heading.CARD, this::card),
                value(Heading.AMOUNT, this::amount),
                value(Heading.TYPE, cell -> word(cell, types, Natures::named, Remarks.Remark.UNKNOWN_TYPE)),
                value(Heading.REFERENCE, cell -> code(cell, key == Part.REFERENCE)),
                value(Heading.TERMINAL, cell -> code(cell, false)),
                value(Heading.MERCHANT, cell -> code(cell, false)),
                value(Heading.AUTHORISATION, cell -> code(cell, false)),
                value(Heading.ACQUIRER, cell -> Part.isDigits(cell) ? cell : ""),
                value(Heading.RESULT, cell -> word(cell, results, CsvRows::outcome, Remarks.Remark.UNKNOWN_RESULT)));
        Listing listing = Listing.of(key, time(), null, 0, line, values);
        if (listing.get(key).isEmpty()) {
            throw new IllegalArgumentException("it has no " + key + ", by which it would be matched");
        }
        if (listing.get(Part.AMOUNT).isEmpty() && !listing.get(Part.TYPE).equals(Natures.INQUIRY)) {
            throw new IllegalArgumentException("it has no amount");
        }
        return listing;
    }

    private void checkShape() {
        for (int extra = header.width(); extra < cells.size(); extra++) {
            if (!Cells.tidy(cells.get(extra)).isEmpty()) {
                throw new IllegalArgumentException(
                        "it has more cells than there are headings; quote a value that has the separator in it");
            }
        }
        if (cells.size() < header.width()) {
            if (cells.stream().anyMatch(cell -> cell.strip().lines().count() > 1)) {
                throw new IllegalArgumentException("a quotation mark is never closed");
            }
            if (!header.isCoveredBy(cells)) {
                throw new IllegalArgumentException("it has " + cells.size() + " cells under " + header.width()
                        + " headings; if it is no transaction, remove it");
            }
        }
    }

    private String text(Heading heading) {
        String cell = header.cell(cells, heading);
        if (cell.length() > LONGEST_CELL) {
            throw new IllegalArgumentException(
                    Faults.quoted(header.name(heading)) + " is over the limit of " + LONGEST_CELL + " characters");
        }
        boolean nothing = !cell.isEmpty()
                && cell.length() <= 4
                && !Character.isDigit(cell.charAt(0))
                && NOTHING.matcher(cell).matches();
        return nothing ? "" : cell;
    }

    private String value(Heading heading, UnaryOperator<String> parser) {
        String cell = text(heading);
        try {
            return cell.isEmpty() ? "" : parser.apply(cell);
        } catch (IllegalArgumentException e) {
            String shown = heading == Heading.CARD ? "the cell" : Faults.quoted(cell);
            throw new IllegalArgumentException(
                    shown + " under " + Faults.quoted(header.name(heading)) + " " + e.getMessage(), e);
        }
    }

    private Moment time() {
        String date = unrounded(text(Heading.DATE));
        String time = unrounded(text(Heading.TIME));
        try {
            return times.read(date, time);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Faults.quoted((date + " " + time).strip()) + " " + e.getMessage(), e);
        }
    }

    private static String trace(String cell) {
        String digits = Part.withoutZeros(Part.isDigits(cell) ? cell : cell.replaceAll("\\.0+$|[, ](?=\\d{3})", ""));
        if (digits.length() > TRACE_DIGITS || !Part.isDigits(digits)) {
            throw new IllegalArgumentException("is not field 11, of up to six digits; if that column is something"
                    + " else, leave it out with --column trace=");
        }
        return "0".repeat(TRACE_DIGITS - digits.length()) + digits;
    }

    private String card(String cell) {
        String card = CardNumbers.read(cell);
        if (CardNumbers.hasExponent(card) || CardNumbers.isMasked(card)) {
            boolean masked = CardNumbers.isMasked(card);
            if (key == Part.CARD) {
                throw new IllegalArgumentException((masked ? "is masked" : "was ruined by a spreadsheet")
                        + ", and there is nothing else to match by");
            }
            remarks.add(masked ? Remarks.Remark.MASKED_CARD : Remarks.Remark.RUINED_CARD, line);
        } else if (CardNumbers.isLong(card)) {
            longCards++;
            roundedCards += card.endsWith("0") && CardNumbers.endsInZeros(card) ? 1 : 0;
        }
        return card;
    }

    private String amount(String cell) {
        long fen = Unit.fen(cell, unit);
        if (fen < 0) {
            remarks.add(Remarks.Remark.NEGATIVE, line);
        }
        return String.valueOf(Math.abs(fen));
    }

    private String code(String cell, boolean needed) {
        String code = unrounded(cell);
        if (needed && code.isEmpty()) {
            throw new IllegalArgumentException(
                    "was ruined by a spreadsheet; export the file again, with that column as text");
        }
        return Printable.of(code.endsWith(".0") ? code.substring(0, code.length() - 2) : code);
    }

    private String unrounded(String cell) {
        if (cell.indexOf('+') > 0 && ROUNDED.matcher(cell).matches()) {
            remarks.add(Remarks.Remark.RUINED_CELL, line);
            return "";
        }
        return cell;
    }

    private String word(String cell, Map<String, String> known, UnaryOperator<String> reader, Remarks.Remark unknown) {
        if (known.size() == REMEMBERED) {
            known.clear();
        }
        String word = known.computeIfAbsent(cell, reader);
        if (word.isEmpty()) {
            remarks.add(unknown, line);
        }
        return word;
    }

    /** A spreadsheet makes 0 of 00, and 5 of 05. */
    private static String outcome(String cell) {
        if (cell.matches("\\d\\d?|[A-Z]\\d")) {
            boolean approved = ResponseCode.isApproval(ResponseCode.of(cell.length() == 1 ? "0" + cell : cell));
            return approved ? Part.APPROVED : Part.DECLINED;
        }
        return APPROVAL.matcher(cell).matches()
                ? Part.APPROVED
                : DECLINE.matcher(cell).matches() ? Part.DECLINED : "";
    }
}
