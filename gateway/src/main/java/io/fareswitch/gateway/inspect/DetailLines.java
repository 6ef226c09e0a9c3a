package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** A file with one record of one layout on each line. */
final class DetailLines implements FileFormat.Reading {
    private final Columns columns;

    /** An editor may trim a line's last spaces, but no further than its last number. */
    private final int shortest;

    DetailLines(Layout layout) {
        columns = new Columns(layout);
        shortest = layout.columns().stream()
                .filter(column -> column.type() == Column.Type.NUMBER || column.type() == Column.Type.SIGNED)
                .mapToInt(column -> column.offset() + column.width())
                .max()
                .orElse(1);
    }

    @Override
    public void read(InputStream in, Masking masking, Printer printer) throws IOException {
        Lines lines = new Lines(in);
        while (lines.next()) {
            byte[] record = lines.bytes();
            Optional<String> fault = fault(record, lines.isEnded());
            if (fault.isPresent()) {
                // Saved as UTF-8 without a mark, a Chinese character pushes the columns after it along.
                record = new String(record, StandardCharsets.UTF_8).getBytes(Shown.GB18030);
                if (fault(record, lines.isEnded()).isPresent()) {
                    throw new UnreadableException("line " + lines.number() + ": " + fault.get());
                }
            }
            printer.print(new Entry.Row(lines.number(), columns.items(padded(record), masking)));
        }
    }

    /** Whether a file's first line has exactly this layout's width. */
    boolean isWhole(byte[] file) {
        return file.length > columns.width() && (file[columns.width()] == '\r' || file[columns.width()] == '\n');
    }

    private Optional<String> fault(byte[] record, boolean ended) {
        int length = record.length;
        while (length > columns.width() && (record[length - 1] == ' ' || record[length - 1] == '\t')) {
            length--;
        }
        if (length > columns.width() || length < (ended ? shortest : columns.width())) {
            return Optional.of("it has " + Shown.bytes(record.length) + ", and a record has " + columns.width()
                    + (ended || length > columns.width() ? "" : "; the file seems to be cut short"));
        }
        return columns.fault(padded(record));
    }

    private byte[] padded(byte[] record) {
        byte[] padded = Arrays.copyOf(record, columns.width());
        Arrays.fill(padded, Math.min(record.length, padded.length), padded.length, (byte) ' ');
        return padded;
    }
}
