package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/** SUMN, which is meant to be read as it is (Q/CUP 006.3 §7.2.4). */
final class SummaryLines implements FileFormat.Reading {
    private static final Pattern TAGGED = Pattern.compile("[A-Z-]{4}[0-9]{2}.*");
    private static final String SECTION_END = "----";

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        Lines lines = new Lines(in);
        String text = "";
        while (lines.next()) {
            text = Shown.text(lines.bytes());
            if (!TAGGED.matcher(text).matches()) {
                throw new UnreadableException(
                        "line " + lines.number() + " does not start with a tag and its length, such as CURR04");
            }
            if (text.chars().anyMatch(c -> c > '~')) {
                throw new UnreadableException("line " + lines.number() + " is not ASCII, as all of SUMN is");
            }
            printer.print(new Entry.Text(lines.number(), text));
        }
        if (!text.startsWith(SECTION_END)) {
            throw new UnreadableException("it does not end with a section's last line, and so seems to be cut short");
        }
    }
}
