package io.fareswitch.gateway.inspect;

import io.fareswitch.gateway.text.Sheet;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Frames and records as rows of a spreadsheet. */
public final class CsvPrinter implements Printer {
    private final Sheet sheet;
    private List<String> headings = List.of();

    public CsvPrinter(Writer out) {
        sheet = new Sheet(out);
    }

    @Override
    public void print(Entry entry) {
        String number = String.valueOf(entry.number());
        if (entry instanceof Entry.Frame) {
            head(List.of("frame", "field", "offset", "name", "value", "meaning"));
            for (Item item : entry.items()) {
                sheet.row(List.of(
                        number,
                        Sheet.text(item.field()),
                        item.offsetText(),
                        Sheet.text(item.name()),
                        Sheet.text(item.value()),
                        Sheet.text(item.meaning())));
            }
            return;
        }
        List<String> names = new ArrayList<>(List.of("record"));
        List<String> cells = new ArrayList<>(List.of(number));
        for (Item item : entry.items()) {
            names.add(item.yuan() == null ? item.key() : item.key() + "_yuan");
            cells.add(
                    item.yuan() == null ? Sheet.text(item.value()) : item.yuan().toPlainString());
        }
        head(names);
        sheet.row(cells);
    }

    /** A file that mixes layouts gets new headings at each change. */
    private void head(List<String> names) {
        if (!names.equals(headings)) {
            headings = names;
            sheet.row(names);
        }
    }
}
