package io.fareswitch.replay.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.agrona.DirectBuffer;

/** Writes a sequential file: a header, records of segments, and a trailer with a MAC (JT/T §8.2.2.2). */
public final class SequentialWriter {

    private final OutputStream out;
    private final Row header = new Row(Ends.HEADER);
    private final FileCipher cipher;
    private byte[] scratch = new byte[0];
    private final Fold fold = new Fold();

    private long records;

    /** Writes nothing yet. The date is YYYYMMDD. */
    public SequentialWriter(OutputStream out, String member, String date, boolean production, FileCipher cipher) {
        this.out = out;
        this.cipher = cipher;
        header.put(Ends.MEMBER, member)
                .put(Ends.BATCH_DATE, date)
                .put(Ends.SETTLEMENT_DATE, date)
                .put(Ends.ENVIRONMENT, production ? "PROD" : "TEST")
                .put(Ends.VERSION, cipher.version());
    }

    public FileCipher cipher() {
        return cipher;
    }

    /** Fills in a record's code and bitmap, and writes it. The segments are in order from 0. It allocates nothing. */
    public void write(int code, List<Row> segments) throws IOException {
        begin();
        records++;
        nest(code, segments);
    }

    /** Likewise, as the content of the last record, which rejects it. */
    public void nest(int code, List<Row> segments) throws IOException {
        int bitmap = 0;
        for (int i = 0; i < segments.size(); i++) {
            bitmap |= segments.get(i).layout().bit();
        }
        label(segments.get(0), code, bitmap);
        for (int i = 0; i < segments.size(); i++) {
            Row segment = segments.get(i);
            sign(segment, segment.layout().width());
        }
    }

    /** Adds to the last record what has no fixed width: its tags, or the record that it rejects. */
    public void append(DirectBuffer source, int offset, int length) throws IOException {
        if (scratch.length < length) {
            scratch = new byte[length];
        }
        source.getBytes(offset, scratch, 0, length);
        out.write(scratch, 0, length);
        fold.add(scratch, 0, length);
    }

    /**
     * Writes the trailer, and returns its seal.
     *
     * @param sealer given all before the MAK, XORed in blocks of 256 bytes, returns the MAK and MAC in hex; or an empty
     *     string, which leaves them blank
     */
    public String end(Function<byte[], String> sealer) throws IOException {
        begin();
        Row trailer = new Row(cipher.trailer());
        label(trailer, cipher.trailerCode(), SegmentZero.bit(0));
        sign(trailer.put(Ends.RECORDS, ++records), Ends.SIGNED_BYTES);
        String seal = sealer.apply(fold.bytes());
        String text = seal.isEmpty() ? " ".repeat(cipher.sealLength()) : seal;
        if (text.length() != cipher.sealLength()) {
            throw new IllegalArgumentException("a seal of " + text.length() + " characters is not one of " + cipher);
        }
        out.write(text.getBytes(StandardCharsets.US_ASCII));
        return seal;
    }

    private void begin() throws IOException {
        if (records == 0) {
            records++;
            label(header, RecordCode.HEADER, SegmentZero.bit(0));
            sign(header, Ends.HEADER.width());
        }
    }

    private static void label(Row first, int code, int bitmap) {
        first.clear(SegmentZero.CODE).put(SegmentZero.CODE, code).putHex(SegmentZero.BITMAP, bitmap);
    }

    private void sign(Row row, int length) throws IOException {
        out.write(row.bytes(), 0, length);
        fold.add(row.bytes(), 0, length);
    }
}
