package io.fareswitch.gateway.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Text in aligned columns. A Chinese character takes two. */
final class Table {
    private static final String GAP = "  ";
    /** First and last of each range that Unicode's East Asian Width calls wide, near enough for names. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6,
        0x1F300, 0x1FAFF, 0x20000, 0x3FFFD
    };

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
        return text.codePoints().map(Table::width).sum();
    }

    private static int width(int character) {
        int type = Character.getType(character);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int range = 0; range < WIDE.length; range += 2) {
            if (character >= WIDE[range] && character <= WIDE[range + 1]) {
                return 2;
            }
        }
        return 1;
    }
}
