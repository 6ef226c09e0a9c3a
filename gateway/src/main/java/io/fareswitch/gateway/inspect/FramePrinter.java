package io.fareswitch.gateway.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Numbers the frames of a capture as they are printed. */
final class FramePrinter {
    private final Printer printer;
    private int number = 1;

    FramePrinter(Printer printer) {
        this.printer = printer;
    }

    void print(String title, List<Item> items) throws IOException {
        printer.print(new Entry.Frame(number, title, items));
    }

    /** Prints what was read before a fault, and returns the exception to throw. */
    UnreadableException printBroken(String title, List<Item> read, String why) throws IOException {
        List<Item> items = new ArrayList<>(read);
        items.add(new Item("", "does not parse", "", why));
        print(title + " does not parse", items);
        return unreadable(why);
    }

    void next() {
        number++;
    }

    UnreadableException unreadable(String why) {
        return new UnreadableException("frame " + number + " does not parse: " + why);
    }
}
