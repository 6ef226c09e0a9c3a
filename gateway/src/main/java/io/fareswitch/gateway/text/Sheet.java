package io.fareswitch.gateway.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** RFC 4180 for spreadsheets: no cell runs as a formula, and no code is taken for a number. */
public final class Sheet {
    /** Without it, Excel reads UTF-8 as the local code page. */
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    /** A longer number is shown as 1.2E+11, and one of over 15 digits is rounded. */
    private static final int LONGEST_NUMBER = 11;

    private final Writer out;
    private final StringBuilder line = new StringBuilder().append(BYTE_ORDER_MARK);

    public Sheet(Writer out) {
        this.out = out;
    }

    /** Each cell is a number or a word of ours, or has been through {@link #text}. */
    public void row(List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            line.append(i == 0 ? "" : ",").append(cells.get(i));
        }
        try {
            out.append(line.append("\r\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        line.setLength(0);
    }

    /** A cell that stays text. Unless it is a word or a short whole number, an apostrophe goes before it. */
    public static String text(String value) {
        boolean digits = value.length() <= LONGEST_NUMBER && (!value.startsWith("0") || value.length() == 1);
        boolean quoted = false;
        for (int i = 0; i < value.length(); i++) {
            char next = value.charAt(i);
            digits &= next >= '0' && next <= '9';
            quoted |= next == '"' || next == ',' || next == ';' || next <= ' ';
        }
        String cell = digits || Character.isLetter(value.codePointAt(0)) ? value : "'" + value;
        return quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
