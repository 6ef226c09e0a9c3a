package io.fareswitch.gateway.cli;

import java.io.PrintWriter;

/** Temporary. */
final class Sheet {
    private final PrintWriter out;

    Sheet(PrintWriter out) {
        this.out = out;
    }

    void row(String... cells) {
        out.print(String.join(",", cells) + "\r\n");
    }

    static String text(String value) {
        return '"' + value + '"';
    }
}
