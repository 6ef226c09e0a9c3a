package io.fareswitch.replay.layout;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a sequential file of either dialect record by record. It checks the structure, and not the MAC. */
public final class SequentialReader {
    private static final int TAG_DIGITS = 4;

    private final InputStream in;
    private long position;
    private long recordStart;
    private long records;
    private boolean ended;

    /** A segment, or one of the tags that follow {@link Transit}. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Segment(Layout layout, byte[] bytes) {
        /** One character to a byte. */
        public String text(Column column) {
            return new String(bytes, column.offset(), column.width(), StandardCharsets.ISO_8859_1);
        }
    }

    /**
     * One record.
     *
     * @param number its place in the file, from 1
     */
    public record Entry(long number, int code, List<Segment> segments) {}

    public SequentialReader(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /**
     * The next record, or null after the trailer.
     *
     * @throws MalformedFileException at the first thing wrong
     */
    public @Nullable Entry next() throws IOException {
        if (ended) {
            requireNoMore();
            return null;
        }
        recordStart = position;
        records++;
        Segment start = new Segment(SegmentZero.START, take(SegmentZero.START.width()));
        if (records == 1 && !start.text(SegmentZero.CODE).equals("000")) {
            throw fault("it is not a header, whose code is 000");
        }
        int code = (int) number(start.text(SegmentZero.CODE), 10, "its transaction code");
        int bitmap = (int) number(start.text(SegmentZero.BITMAP), 16, "its segment bitmap");
        if ((bitmap & SegmentZero.bit(0)) == 0 || (code == RecordCode.HEADER && records > 1)) {
            throw fault(code == RecordCode.HEADER && records > 1 ? "it is a second header" : "it has no segment 0");
        }
        List<Segment> segments = new ArrayList<>(List.of(first(code, start.bytes)));
        for (int number = 1; number < SegmentZero.SEGMENTS; number++) {
            if ((bitmap & SegmentZero.bit(number)) != 0) {
                addLater(segments, code, number);
            }
        }
        ended = code == RecordCode.DES_TRAILER || code == RecordCode.SM4_TRAILER;
        if (ended) {
            long count = number(segments.get(0).text(Ends.RECORDS), 10, "its count");
            if (count != records) {
                throw fault("the trailer counts " + count + " records, and the file has " + records);
            }
        }
        return new Entry(records, code, segments);
    }

    private Segment first(int code, byte[] start) throws IOException {
        Layout layout = layout(code, 0);
        byte[] bytes = Arrays.copyOf(start, layout.width());
        System.arraycopy(take(bytes.length - start.length), 0, bytes, start.length, bytes.length - start.length);
        Segment segment = new Segment(layout, bytes);
        // Where JT/T has spaces, Q/CUP always has the digits of a fee.
        return layout == Basic.JTT && !segment.text(Basic.RESERVED).isBlank() ? new Segment(Basic.CUP, bytes) : segment;
    }

    private void addLater(List<Segment> segments, int code, int number) throws IOException {
        Layout layout = layout(code, number);
        Segment segment = new Segment(layout, take(layout.width()));
        segments.add(segment);
        long tags = layout == Transit.LAYOUT ? number(segment.text(Transit.TAG_COUNT), 10, "its count of tags") : 0;
        for (int i = 0; i < tags; i++) {
            long tag = number(digits(), 10, "a tag");
            int length = (int) number(digits(), 10, "a tag's length");
            Layout value = Layout.segment("tag", number);
            value.text("tag " + tag, length);
            segments.add(new Segment(value, take(length)));
        }
    }

    /** Every segment that is known, by its record's code. */
    private Layout layout(int code, int segment) throws MalformedFileException {
        List<Layout> known = switch (code) {
            case RecordCode.HEADER -> List.of(Ends.HEADER);
            case RecordCode.DES_TRAILER -> List.of(Ends.DES_TRAILER);
            case RecordCode.SM4_TRAILER -> List.of(Ends.SM4_TRAILER);
            case RecordCode.SETTLEMENT, RecordCode.REFUND -> List.of(Basic.JTT);
            case RecordCode.OFFLINE_PURCHASE, RecordCode.OFFLINE_REFUND ->
                List.of(Basic.JTT, Chip.LAYOUT, Transit.LAYOUT);
            case RecordCode.FUNDS -> List.of(Funds.LAYOUT);
            case RecordCode.ACQUIRER_STATISTICS, RecordCode.ISSUER_STATISTICS -> List.of(Counts.LAYOUT);
            default -> List.of();
        };
        return known.stream()
                .filter(layout -> layout.bit() == SegmentZero.bit(segment))
                .findFirst()
                .orElseThrow(
                        () -> fault(String.format(Locale.ROOT, "segment %d of TC%03d is not known", segment, code)));
    }

    /** An editor may have added a line end. */
    private void requireNoMore() throws IOException {
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next != '\r' && next != '\n') {
                throw new MalformedFileException("something follows the trailer, which ends at offset " + position);
            }
        }
    }

    private String digits() throws IOException {
        return new String(take(TAG_DIGITS), StandardCharsets.ISO_8859_1);
    }

    private long number(String text, int radix, String what) throws MalformedFileException {
        if (!text.chars().allMatch(c -> Character.digit(c, radix) >= 0)) {
            throw fault(what + " is not " + (radix == 10 ? "digits" : "hex"));
        }
        return Long.parseLong(text, radix);
    }

    private byte[] take(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        position += bytes.length;
        if (bytes.length < length) {
            throw fault("the file ends at offset " + position + ", before its trailer does");
        }
        return bytes;
    }

    private MalformedFileException fault(String why) {
        return new MalformedFileException("record " + records + " at offset " + recordStart + ": " + why);
    }
}
