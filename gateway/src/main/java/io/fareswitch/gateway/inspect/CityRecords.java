package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.CityReader;
import io.fareswitch.replay.layout.Encodings;
import java.io.IOException;
import java.io.InputStream;

/** A city file, after its two first lines. */
final class CityRecords implements FileFormat.Reading {
    private final CityFormat format;
    private final Columns columns;

    CityRecords(CityFormat format) {
        this.format = format;
        columns = new Columns(format.line());
    }

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        for (CityReader file = new CityReader(in, format); file.next(); ) {
            byte[] record = file.lines().bytes();
            if (format == CityFormat.EC && record.length != columns.width()) {
                record = new String(record, UTF_8).getBytes(Encodings.GB18030);
            }
            String fault = format == CityFormat.EC && record.length == columns.width() ? null : file.fault();
            fault = fault == null ? columns.fault(record).orElse(null) : fault;
            if (fault != null) {
                throw new UnreadableException("line " + file.lines().number() + ": " + fault);
            }
            printer.print(new Entry.Row(file.lines().number(), columns.items(record, masking)));
        }
    }
}
