package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Lines;
import java.io.IOException;
import java.io.InputStream;

/** SUM, which is meant to be read as it is (Q/CUP 006.3 §7.2.1). */
final class ReportLines implements FileFormat.Reading {
    private static final String TITLE = "SUMMARY REPORT";
    private static final String LAST_ROW = "TOTAL-6";

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        Lines lines = new Lines(in);
        String text = "";
        while (lines.next()) {
            boolean first = text.isEmpty();
            text = Shown.text(lines.bytes());
            if (first && !text.equals(TITLE)) {
                throw new UnreadableException("line " + lines.number() + " is not the title, " + TITLE);
            }
            printer.print(new Entry.Text(lines.number(), text));
        }
        if (!text.startsWith(LAST_ROW)) {
            throw new UnreadableException("it does not end with " + LAST_ROW + ", and so seems to be cut short");
        }
    }
}
