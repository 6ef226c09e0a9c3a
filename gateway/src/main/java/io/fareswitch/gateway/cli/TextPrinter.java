package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.inspect.Entry;
import io.fareswitch.gateway.inspect.Item;
import io.fareswitch.gateway.inspect.Printer;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} shows on a screen: a block for each frame or record, with offsets down the left. */
final class TextPrinter implements Printer {
    private final Writer out;
    private boolean empty = true;

    TextPrinter(Writer out) {
        this.out = out;
    }

    @Override
    public void print(Entry entry) throws IOException {
        if (entry instanceof Entry.Text line) {
            out.write(line.text() + "\n");
        } else {
            Table table = new Table("><<<");
            for (Item item : entry.items()) {
                String gap = item.value().isEmpty() || item.meaning().isEmpty() ? "" : "  ";
                String indent = item.field().contains(".") ? "  " : "";
                table.row(
                        "  " + item.offsetText(),
                        item.field(),
                        indent + item.name(),
                        item.value() + gap + item.meaning());
            }
            String title = entry instanceof Entry.Frame frame
                    ? "Frame " + frame.number() + ": " + frame.title()
                    : "Record " + entry.number();
            out.write((empty ? "" : "\n") + title + "\n" + table + "\n");
        }
        empty = false;
    }

    @Override
    public void finish(@Nullable String problem) throws IOException {
        if (empty && problem == null) {
            out.write("No records.\n");
        }
    }
}
