package io.fareswitch.replay.layout;

import io.fareswitch.engine.schema.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a city file: its two first lines at once, then record by record. */
public final class CityReader {
    /** In a file of any kind, though the count of some has room for more. */
    public static final int MAX_RECORDS = 99_999;

    private static final int LINE_END = 2;

    private final CityFormat format;
    private final Lines lines;
    private final Row head;
    private final long count;
    private final int width;
    private long records;

    /**
     * Reads as far as the first record.
     *
     * @throws MalformedFileException if it does not begin as this format does
     */
    public CityReader(InputStream in, CityFormat format) throws IOException {
        this.format = format;
        lines = new Lines(in);
        String title = lines.next() ? lines.buffer().getStringWithoutLengthAscii(0, lines.trimmedLength()) : "";
        if (!title.equals(format.title())) {
            throw fault(
                    Refusal.OTHER,
                    Mismatch.of("version and type", title, format.title() + ", as " + format + " begins"));
        }
        head = readHead();
        count = number(CityFormat.RECORDS, 0);
        if (count > MAX_RECORDS) {
            throw fault(
                    Refusal.OTHER, Mismatch.of(CityFormat.RECORDS, String.valueOf(count), "at most " + MAX_RECORDS));
        }
        int usual = format.line().width();
        long length = number(CityFormat.LENGTH, usual + LINE_END);
        boolean extended = number(CityFormat.EXTENDED, 0) != 0;
        // Some count a line end of one byte, or none.
        if (length < usual || (length > usual + LINE_END && !extended)) {
            throw fault(
                    Refusal.OTHER,
                    Mismatch.of(CityFormat.LENGTH, String.valueOf(length), usual + LINE_END + ", with the line end"));
        }
        width = extended ? (int) length : usual;
    }

    private Row readHead() throws IOException {
        Layout layout = format.head();
        if (!lines.next() || lines.trimmedLength() > layout.width()) {
            throw fault(Refusal.OTHER, "wanted a head of " + layout.width() + " bytes, found " + lines.length());
        }
        byte[] padded = Arrays.copyOf(lines.bytes(), layout.width());
        Arrays.fill(padded, lines.trimmedLength(), padded.length, (byte) ' ');
        Row row = new Row(layout).load(new UnsafeBuffer(padded), 0);
        for (Column column : layout.columns()) {
            if (column.type() == Column.Type.NUMBER && column.numberIn(row.buffer(), 0) < 0) {
                throw fault(Refusal.OTHER, Mismatch.of(column, row.buffer(), 0, column.width() + " digits"));
            }
        }
        return row;
    }

    private long number(String name, long otherwise) {
        return format.inHead(name)
                .map(column -> column.numberIn(head.buffer(), 0))
                .orElse(otherwise);
    }

    /** A column of the second line; empty if this format lacks it. */
    public String inHead(String name) {
        return format.inHead(name)
                .map(column -> column.textIn(head.buffer(), 0))
                .orElse("");
    }

    /**
     * Moves to the next record, which may be malformed. False if there is none.
     *
     * @throws MalformedFileException if the head counts more or fewer
     */
    public boolean next() throws IOException {
        boolean more = lines.next();
        records += more ? 1 : 0;
        if (more ? records > count : records < count) {
            throw new MalformedFileException(
                    Refusal.COUNT,
                    "the head counts " + count + " records, and the file has " + (more ? "more" : records));
        }
        return more;
    }

    /** Why the record is not as long as it should be, or null. */
    public @Nullable String fault() {
        int length = lines.trimmedLength();
        return length >= format.line().width() && length <= width
                ? null
                : "wanted a record of " + format.line().width() + " bytes, found " + length;
    }

    /** The record is the current line. */
    public Lines lines() {
        return lines;
    }

    private MalformedFileException fault(Refusal refusal, String why) {
        return new MalformedFileException(refusal, "line " + lines.number() + ": " + why);
    }
}
