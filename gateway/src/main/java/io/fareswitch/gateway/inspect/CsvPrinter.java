package io.fareswitch.gateway.inspect;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** RFC 4180 for spreadsheets: no cell runs as a formula, and no code is taken for a number. */
public final class CsvPrinter implements Printer {
    /** Without it, Excel reads UTF-8 as the local code page. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** What a spreadsheet leaves as it is: words, and whole numbers too short to be rounded or shown as 1.2E+11. */
    private static final Pattern HARMLESS = Pattern.compile("|\\p{L}.*|0|[1-9][0-9]{0,10}");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\s]");

    private final Writer out;
    private List<String> headings = List.of();

    public CsvPrinter(Writer out) {
        this.out = out;
    }

    @Override
    public void print(Entry entry) throws IOException {
        String number = String.valueOf(entry.number());
        if (entry instanceof Entry.Frame) {
            head(List.of("frame", "field", "offset", "name", "value", "meaning"));
            for (Item item : entry.items()) {
                write(List.of(
                        number,
                        text(item.field()),
                        item.offsetText(),
                        text(item.name()),
                        text(item.value()),
                        text(item.meaning())));
            }
            return;
        }
        List<String> names = new ArrayList<>(List.of("record"));
        List<String> cells = new ArrayList<>(List.of(number));
        for (Item item : entry.items()) {
            names.add(item.yuan() == null ? item.key() : item.key() + "_yuan");
            cells.add(item.yuan() == null ? text(item.value()) : item.yuan().toPlainString());
        }
        head(names);
        write(cells);
    }

    /** A file that mixes layouts gets new headings at each change. */
    private void head(List<String> names) throws IOException {
        if (headings.isEmpty()) {
            out.write(BYTE_ORDER_MARK);
        }
        if (!names.equals(headings)) {
            headings = names;
            write(names);
        }
    }

    private void write(List<String> cells) throws IOException {
        out.write(String.join(",", cells) + "\r\n");
    }

    private static String text(String value) {
        String cell = HARMLESS.matcher(value).matches() ? value : "'" + value;
        return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
