package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Lines;
import java.io.IOException;
import java.io.InputStream;

/** Text that is meant to be read as it is. */
final class PlainLines implements FileFormat.Reading {
    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        for (Lines lines = new Lines(in); lines.next(); ) {
            printer.print(new Entry.Text(lines.number(), masking.freeForm(Shown.text(lines.bytes()))));
        }
    }
}
