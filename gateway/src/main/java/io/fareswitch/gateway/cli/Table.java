package io.fareswitch.gateway.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Text in aligned columns. A Chinese character takes two. */
final class Table {
    private static final String GAP = "  ";
    /** Every character from here on that a name is likely to hold is a wide one. */
    private static final int FIRST_WIDE = 0x2E80;

    private final String alignment;
    private final int[] widths;
    private final List<List<String>> rows = new ArrayList<>();

    /** One character for each column: {@code <} for left, {@code >} for right. */
    Table(String alignment) {
        this.alignment = alignment;
        widths = new int[alignment.length()];
    }

    Table row(Object... cells) {
        List<String> row = Stream.of(cells).map(String::valueOf).toList();
        for (int column = 0; column < widths.length; column++) {
            widths[column] = Math.max(widths[column], width(row.get(column)));
        }
        rows.add(row);
        return this;
    }

    Table rule() {
        rows.add(List.of());
        return this;
    }

    @Override
    public String toString() {
        return rows.stream().map(this::line).collect(Collectors.joining("\n"));
    }

    private String line(List<String> row) {
        if (row.isEmpty()) {
            return "-".repeat(IntStream.of(widths).sum() + GAP.length() * (widths.length - 1));
        }
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = row.get(column);
            String padding = " ".repeat(widths[column] - width(cell));
            line.append(alignment.charAt(column) == '<' ? cell + padding : padding + cell)
                    .append(GAP);
        }
        return line.toString().stripTrailing();
    }

    private static int width(String text) {
        return text.codePoints().map(c -> c >= FIRST_WIDE ? 2 : 1).sum();
    }
}
