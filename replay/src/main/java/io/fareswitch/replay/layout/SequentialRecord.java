package io.fareswitch.replay.layout;

import io.fareswitch.engine.settings.Dialect;
import io.fareswitch.engine.wire.Digits;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** A view of one record of a sequential file: where its segments lie (JT/T §8.2.3.2). It allocates only for a fault. */
public final class SequentialRecord {
    /** Segment 2 has three layouts in a risk file, and nothing says which. */
    static final int CHIP_LAYOUTS = 3;

    private static final int KNOWN_SEGMENTS = 4;
    private static final Layout[] OFFLINE_CHIPS = {Chip.LAYOUT, OtherSegments.NOTICE_CHIP, OtherSegments.DEBIT_CHIP};

    private final @Nullable Layout[] layouts = new Layout[KNOWN_SEGMENTS];
    private final int[] starts = new int[KNOWN_SEGMENTS];
    private DirectBuffer buffer = new UnsafeBuffer(new byte[0]);
    private int offset;
    private int end;
    private int tagsStart;
    private int code;
    private @Nullable String fault;

    /** Views a record whose length is known. False if it is not well formed. */
    public boolean wrap(DirectBuffer bytes, int from, int length, Dialect dialect) {
        for (int chip = 0; chip < CHIP_LAYOUTS; chip++) {
            if (measure(bytes, from, from + length, dialect, chip) && length() == length) {
                return true;
            }
        }
        return false;
    }

    /**
     * Finds the segments of a record that ends by a limit. False if it cannot.
     *
     * @param dialect null to tell it by the record
     */
    boolean measure(DirectBuffer bytes, int from, int limit, @Nullable Dialect dialect, int chip) {
        buffer = bytes;
        offset = from;
        end = from;
        tagsStart = from;
        fault = null;
        code = Digits.NOT_DIGITS;
        Arrays.fill(layouts, null);
        if (limit - from < SegmentZero.START.width()) {
            return fail("it is cut short");
        }
        code = (int) SegmentZero.CODE.numberIn(bytes, from);
        long bitmap = SegmentZero.BITMAP.hexIn(bytes, from);
        if (first(code, Dialect.JTT) == null) {
            return fail(Mismatch.of(SegmentZero.CODE, bytes, from, "a code that is known"));
        }
        if (bitmap < SegmentZero.bit(0) || bitmap % SegmentZero.bit(KNOWN_SEGMENTS - 1) != 0) {
            return fail(Mismatch.of(SegmentZero.BITMAP, bytes, from, "hex that names segment 0, and none above 3"));
        }
        Dialect read = dialect == null ? guess(limit) : dialect;
        for (int segment = 0; segment < KNOWN_SEGMENTS; segment++) {
            if ((bitmap & SegmentZero.bit(segment)) != 0) {
                Layout layout = segment == 0 ? first(code, read) : later(segment, read, chip);
                if (layout == null) {
                    return fail(Mismatch.of(SegmentZero.BITMAP, bytes, from, "8000"));
                }
                layouts[segment] = layout;
                starts[segment] = end;
                end += layout.width();
            }
        }
        tagsStart = end;
        return end > limit ? fail("it is cut short") : !has(Transit.LAYOUT) || measureTags(limit);
    }

    /** Where JT/T has spaces, Q/CUP always has the digits of a fee. */
    private Dialect guess(int limit) {
        return limit - offset < Basic.JTT.width() || Basic.RESERVED.isBlankIn(buffer, offset)
                ? Dialect.JTT
                : Dialect.CUP;
    }

    private boolean measureTags(int limit) {
        int transit = startOf(Transit.LAYOUT);
        long tags = Transit.TAG_COUNT.numberIn(buffer, transit);
        if (!Transit.TAG_MARK.startsWith(buffer, transit, "1000")) {
            return fail(Mismatch.of(Transit.TAG_MARK, buffer, transit, "1000")
                    + "; an earlier field may be too short or too long");
        }
        if (tags < 0) {
            return fail(Mismatch.of(Transit.TAG_COUNT, buffer, transit, "2 digits"));
        }
        for (int i = 1; i <= tags; i++) {
            if (end + 2 * Tags.DIGITS > limit) {
                return fail("it is cut short");
            }
            if (Digits.parse(buffer, end, 2 * Tags.DIGITS) < 0) {
                return fail(Mismatch.of(
                        "tag " + i + " of " + tags,
                        buffer,
                        end,
                        2 * Tags.DIGITS,
                        "a tag and a length of 4 digits each"));
            }
            end = afterTag(end);
        }
        int bytes = end - transit - Transit.TAG_MARK.offset();
        if (bytes > Tags.MAX_BYTES) {
            return fail("tags: wanted at most " + Tags.MAX_BYTES + " bytes, found " + bytes);
        }
        return end <= limit || fail("it is cut short");
    }

    private static @Nullable Layout first(int code, Dialect dialect) {
        return switch (code) {
            case RecordCode.HEADER -> Ends.HEADER;
            case RecordCode.DES_TRAILER -> Ends.DES_TRAILER;
            case RecordCode.SM4_TRAILER -> Ends.SM4_TRAILER;
            case RecordCode.REJECTED_RECORD -> Rejections.RECORD;
            case RecordCode.REJECTED_FILE -> Rejections.FILE;
            case RecordCode.FUNDS -> Funds.LAYOUT;
            case RecordCode.ACQUIRER_STATISTICS, RecordCode.ISSUER_STATISTICS -> Counts.LAYOUT;
            default -> !isTransaction(code) ? null : dialect == Dialect.JTT ? Basic.JTT : Basic.CUP;
        };
    }

    private @Nullable Layout later(int segment, Dialect dialect, int chip) {
        if (!isTransaction(code)) {
            return null;
        }
        if (segment == Chip.LAYOUT.number()) {
            return code == RecordCode.PURSE_PURCHASE
                    ? Purse.LAYOUT
                    : OFFLINE_CHIPS[RecordCode.isOffline(code) ? chip : CHIP_LAYOUTS - 1 - chip];
        }
        return segment == 1
                ? OtherSegments.EXCHANGE
                : dialect == Dialect.JTT ? Transit.LAYOUT : OtherSegments.PROVIDERS;
    }

    static boolean isTransaction(int code) {
        return RecordCode.isOffline(code) || RecordCode.isDualMessage(code);
    }

    private boolean fail(String why) {
        fault = why;
        return false;
    }

    /** Makes it end elsewhere than its segments say. With a fault, it is malformed. */
    void endAt(int at, @Nullable String why) {
        end = at;
        fault = why;
    }

    /** Why it is malformed, or null. Only the buffer, offset, length and code of a malformed one mean anything. */
    public @Nullable String fault() {
        return fault;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return end - offset;
    }

    public int code() {
        return code;
    }

    /** That of a segment from 0 to 3, or null if the record lacks it. */
    public @Nullable Layout layoutOf(int segment) {
        return layouts[segment];
    }

    public boolean has(Layout layout) {
        return layouts[layout.number()] == layout;
    }

    /** Where a segment that it has begins in the buffer. */
    public int startOf(Layout layout) {
        return starts[layout.number()];
    }

    /** Where its segments end, and its tags or the record that it rejects begin. */
    public int restStart() {
        return tagsStart;
    }

    public int restLength() {
        return end - tagsStart;
    }

    /** Given where one tag begins in the buffer, where the next does. */
    public int afterTag(int at) {
        return at + 2 * Tags.DIGITS + (int) Digits.read(buffer, at + Tags.DIGITS, Tags.DIGITS);
    }
}
