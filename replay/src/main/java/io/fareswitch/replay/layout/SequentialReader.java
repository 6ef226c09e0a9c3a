package io.fareswitch.replay.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.schema.Refusal;
import io.fareswitch.engine.settings.Dialect;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sequential file record by record. It checks the structure, and not the MAC. Nothing parts one record from the
 * next, so after one that is malformed it looks for the beginning of another, and the trailer's count proves the guess.
 */
public final class SequentialReader {
    /** Several of the longest records. */
    private static final int LOOKAHEAD = 32 * 1024;

    private static final Pattern TRANSACTION =
            Pattern.compile("(?:1[03][0-25]|30[01]|362)[89A-Fa-f]000[0-9 ]{19}[0-9]{12}156");
    private static final Pattern REJECTION = Pattern.compile("00[23]8000[0-9F][0-9](?=.{39} )[A-Z0-9_.]{6,} ");
    private static final Pattern TRAILER =
            Pattern.compile("(?:0018000[0-9]{10}[\\p{XDigit} ]{32}|0108000[0-9]{10}[\\p{XDigit} ]{64})[\\s\\x1A]*\\z");

    private final InputStream in;
    private final @Nullable Dialect dialect;
    private final int chipLayouts;
    private final byte[] bytes = new byte[4 * LOOKAHEAD];
    private final UnsafeBuffer window = new UnsafeBuffer(bytes);
    private final SequentialRecord record = new SequentialRecord();
    private long passed;
    private int position;
    private int limit;
    private long number;
    private boolean exhausted;
    private boolean ended;

    /**
     * Reads nothing yet.
     *
     * @param dialect null to tell it by each record
     * @param risks whether it may be a risk file, whose segment 2 has several layouts
     */
    public SequentialReader(InputStream in, @Nullable Dialect dialect, boolean risks) {
        this.in = in;
        this.dialect = dialect;
        chipLayouts = risks ? SequentialRecord.CHIP_LAYOUTS : 1;
    }

    /**
     * Moves to the next record, which may be malformed. False after the trailer.
     *
     * @throws MalformedFileException if the file's ends are wrong, or the next record cannot be found
     */
    public boolean next() throws IOException {
        if (ended) {
            requireNoMore();
            return false;
        }
        fill();
        position = afterLineEnds(position);
        number++;
        boolean measured = record.measure(window, position, limit, dialect, 0);
        if (number == 1
                && limit - position >= SegmentZero.CODE.width()
                && !SegmentZero.CODE.startsWith(window, position, "000")) {
            throw fault(Refusal.OTHER, Mismatch.of(SegmentZero.CODE, window, position, "000, the header"));
        }
        if (measured && RecordCode.isTrailer(record.code())) {
            requireCount();
        } else if (measured && record.code() == RecordCode.HEADER && number > 1) {
            throw fault(Refusal.OTHER, "it is a second header");
        } else if (measured && record.code() == RecordCode.REJECTED_RECORD) {
            record.endAt(find(REJECTION, position + record.length()), null);
        } else if (!(measured && isFollowed()) && !fitsAnotherChip()) {
            recover();
        }
        position += record.length();
        return true;
    }

    /** Good until the next. */
    public SequentialRecord record() {
        return record;
    }

    /** Its place in the file, from 1, which is the header. */
    public long number() {
        return number;
    }

    private void requireCount() throws MalformedFileException {
        ended = true;
        if (Ends.RECORDS.numberIn(window, position) != number) {
            throw fault(
                    Refusal.COUNT,
                    Mismatch.of(
                            Ends.RECORDS,
                            window,
                            position,
                            number + ", which is how many the file has with its header and trailer"));
        }
    }

    private boolean fitsAnotherChip() {
        for (int chip = 1; chip < chipLayouts; chip++) {
            if (record.measure(window, position, limit, dialect, chip) && isFollowed()) {
                return true;
            }
        }
        return false;
    }

    /** Whether something like a code and a bitmap comes after the record. */
    private boolean isFollowed() {
        int at = afterLineEnds(position + record.length());
        return at + SegmentZero.START.width() <= limit
                && SegmentZero.CODE.numberIn(window, at) >= 0
                && SegmentZero.BITMAP.hexIn(window, at) >= SegmentZero.bit(0)
                && SegmentZero.BITMAP.hexIn(window, at) % SegmentZero.bit(3) == 0;
    }

    /** If there is room for a whole record between this one and the next that is plain to see, the fault is there. */
    private void recover() throws MalformedFileException {
        boolean measured = record.measure(window, position, limit, dialect, 0);
        int next = find(TRANSACTION, position + 1);
        int length = next - position;
        if (!measured) {
            record.endAt(next, record.fault());
        } else if (length < record.length() + Basic.JTT.width() / 2) {
            record.endAt(
                    next,
                    "wanted the " + record.length() + " bytes of its segments, found " + length
                            + " before the next record");
        }
    }

    /** Where the next record of a kind begins, or the trailer. */
    private int find(Pattern start, int from) throws MalformedFileException {
        int to = Math.min(limit, position + LOOKAHEAD);
        int reach = Math.min(LOOKAHEAD / 16, to - from);
        while (reach > 0) {
            String text = new String(bytes, from, reach, ISO_8859_1);
            Matcher found = start.matcher(text);
            if (found.find()
                    || (exhausted
                            && from + reach == limit
                            && found.usePattern(TRAILER).find(0))) {
                return from + found.start();
            }
            if (from + reach == to) {
                break;
            }
        }
        throw fault(
                Refusal.OTHER,
                exhausted && to == limit
                        ? "the file ends at offset " + (passed + limit) + ", before its trailer does"
                        : "no record begins in the " + LOOKAHEAD + " bytes after it");
    }

    private int afterLineEnds(int from) {
        int at = from;
        while (at < limit && (bytes[at] == '\r' || bytes[at] == '\n')) {
            at++;
        }
        return at;
    }

    private void requireNoMore() throws IOException {
        long trailerEnd = passed + position;
        for (; position < limit; fill()) {
            if (!Encodings.isAfterword(bytes[position++])) {
                throw new MalformedFileException("something follows the trailer, which ends at offset " + trailerEnd);
            }
        }
    }

    private void fill() throws IOException {
        if (!exhausted && limit - position < LOOKAHEAD) {
            System.arraycopy(bytes, position, bytes, 0, limit - position);
            passed += position;
            limit -= position;
            position = 0;
            limit += in.readNBytes(bytes, limit, bytes.length - limit);
            exhausted = limit < bytes.length;
        }
    }

    private MalformedFileException fault(Refusal refusal, String why) {
        return new MalformedFileException(
                refusal, "record " + number + " at offset " + (passed + position) + ": " + why);
    }
}
