package io.fareswitch.gateway.reconcile;

import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The lines of a member's file that cannot be read. One is enough to refuse it, since it might be the one that differs.
 */
final class Faults {
    private static final int MOST = 10;
    private static final int LONGEST_SHOWN = 40;

    private final Path file;
    private final List<String> found = new ArrayList<>();

    Faults(Path file) {
        this.file = file;
    }

    void add(long line, String why) {
        found.add(file + ", line " + line + ": " + why);
        if (found.size() == MOST) {
            found.add("and perhaps more");
            requireNone();
        }
    }

    void requireNone() {
        if (!found.isEmpty()) {
            throw new ConfigurationException(String.join("\n  ", found));
        }
    }

    /** A member's text in quotes: short, with no card's number, and with nothing that a terminal would obey. */
    static String quoted(String text) {
        String safe = CardNumbers.maskedIn(Printable.of(text));
        return '"' + (safe.length() > LONGEST_SHOWN ? safe.substring(0, LONGEST_SHOWN) + "..." : safe) + '"';
    }
}
