package io.fareswitch.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Figures for people to read. */
public final class Text {
    private Text() {}

    /** A count in full; anything else to three significant digits, which is more than a benchmark can promise. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(value == Math.rint(value) ? 0 : 3));
        return Math.abs(rounded.doubleValue()) >= 1000
                ? String.format(Locale.ROOT, "%,d", rounded.longValue())
                : rounded.stripTrailingZeros().toPlainString();
    }

    static String range(Spread spread) {
        return spread.rounds().size() < 2 ? "" : number(spread.min()) + " to " + number(spread.max());
    }

    /** A Markdown table, aligned so that it reads well in a terminal too. The first row is the heading. */
    static String table(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < rows.size(); line++) {
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(line).get(column);
                text.append("| ").append(cell).append(" ".repeat(widths[column] - cell.length() + 1));
            }
            text.append("|\n");
            if (line == 0) {
                IntStream.of(widths).forEach(width -> text.append('|').append("-".repeat(width + 2)));
                text.append("|\n");
            }
        }
        return text.toString();
    }
}
