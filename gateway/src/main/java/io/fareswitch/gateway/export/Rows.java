package io.fareswitch.gateway.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.gateway.text.Sheet;
import io.fareswitch.replay.entry.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Writes entries, each as it comes. */
public final class Rows {
    private Rows() {}

    /** With a heading, and amounts in yuan. */
    public static Consumer<Entry> csv(Writer out, boolean showCards) {
        List<Column> columns = columns(showCards);
        Sheet sheet = new Sheet(out);
        sheet.row(columns.stream().map(column -> nameOf(column, "_yuan")).toList());
        List<String> cells = new ArrayList<>();
        return entry -> {
            cells.clear();
            for (Column column : columns) {
                long number = column.number().applyAsLong(entry);
                cells.add(
                        switch (column.type()) {
                            case TEXT -> Sheet.text(column.text().apply(entry));
                            case COUNT -> number < 0 ? "" : Long.toString(number);
                            case MONEY -> Yuan.of(number);
                        });
            }
            sheet.row(cells);
        };
    }

    /** An object on each line, with amounts in fen. */
    public static Consumer<Entry> jsonLines(Writer out, boolean showCards) {
        List<Column> columns = columns(showCards);
        List<String> keys = columns.stream()
                .map(column -> '"' + nameOf(column, "_fen") + "\":")
                .toList();
        StringBuilder line = new StringBuilder();
        return entry -> {
            line.setLength(0);
            for (int i = 0; i < columns.size(); i++) {
                Column column = columns.get(i);
                long number = column.number().applyAsLong(entry);
                line.append(i == 0 ? '{' : ',').append(keys.get(i));
                if (column.type() == Column.Type.TEXT) {
                    JsonStringEncoder.getInstance().quoteAsString(column.text().apply(entry), line.append('"'));
                    line.append('"');
                } else if (column.type() == Column.Type.COUNT && number < 0) {
                    line.append("null");
                } else {
                    line.append(number);
                }
            }
            try {
                out.append(line.append("}\n"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private static List<Column> columns(boolean showCards) {
        return Column.all(showCards ? UnaryOperator.identity() : Masks::number);
    }

    private static String nameOf(Column column, String unit) {
        return column.name() + (column.type() == Column.Type.MONEY ? unit : "");
    }
}
