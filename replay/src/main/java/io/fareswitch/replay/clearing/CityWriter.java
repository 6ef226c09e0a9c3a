package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.replay.layout.Catalogue;
import io.fareswitch.replay.layout.CityFormat;
import io.fareswitch.replay.layout.Row;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;

/**
 * Writes a city file in parts of fewer than 500 records (JT/T §9.3.2). A part waits whole, since its count comes first.
 */
final class CityWriter {
    private final Output output;
    private final CityFormat format;
    private final String centreCode;
    private final ByteArrayOutputStream lines = new ByteArrayOutputStream(0);
    private boolean incremental;
    private int records;

    CityWriter(Output output, ClearingFile file, String centreCode) {
        this.output = output;
        this.centreCode = centreCode;
        format = Objects.requireNonNull(Catalogue.of(file).city());
        incremental = file != ClearingFile.BL_FULL;
    }

    void add(Row line) throws IOException {
        if (records == CityFormat.MAX_RECORDS) {
            finish();
            output.beginPart();
            // A second full list would replace the first.
            incremental = true;
        }
        line.writeTo(lines);
        records++;
    }

    void finish() throws IOException {
        Row head = new Row(format.head());
        format.inHead(CityFormat.RECORDS).ifPresent(column -> head.put(column, records));
        format.inHead(CityFormat.CENTRE).ifPresent(column -> head.put(column, centreCode));
        format.inHead(CityFormat.LENGTH)
                .ifPresent(column -> head.put(column, format.line().width() + "\r\n".length()));
        format.inHead(CityFormat.INCREMENTAL).ifPresent(column -> head.put(column, incremental ? 1 : 0));
        output.write((format.title() + "\r\n").getBytes(US_ASCII));
        head.writeTo(output);
        lines.writeTo(output);
        lines.reset();
        records = 0;
    }
}
