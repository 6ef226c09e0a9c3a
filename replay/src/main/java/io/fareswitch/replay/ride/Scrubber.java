package io.fareswitch.replay.ride;

import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Layout;
import io.fareswitch.replay.layout.Mismatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Copies a record, checking each byte against its column and putting hex in upper case. It allocates for faults only.
 */
final class Scrubber {
    private static final int TEXT = 0;
    private static final int DIGITS = 0x100;
    private static final int HEX = 0x200;

    /** By kind and byte: what the byte becomes, or zero if it may not be there. */
    private static final byte[] CLEAN = new byte[0x300];

    static {
        for (int value = ' '; value <= 0xFF; value++) {
            CLEAN[TEXT + value] = (byte) (value == 0x7F ? 0 : value);
            CLEAN[DIGITS + value] = (byte) (value == ' ' || (value >= '0' && value <= '9') ? value : 0);
            CLEAN[HEX + value] =
                    (byte) (value == ' ' || HexFormat.isHexDigit(value) ? Character.toUpperCase(value) : 0);
        }
    }

    private final Map<Layout, short[]> kinds = new HashMap<>();

    /** Copies one segment or line. Returns what is wrong with it, or null. */
    @Nullable
    String copy(Layout layout, DirectBuffer source, int from, byte[] to, int at) {
        short[] kind = kinds.computeIfAbsent(layout, Scrubber::kindsOf);
        source.getBytes(from, to, at, kind.length);
        for (int i = 0; i < kind.length; i++) {
            byte value = to[at + i];
            byte clean = CLEAN[kind[i] + (value & 0xFF)];
            if (clean != value || clean == 0) {
                if (clean == 0) {
                    return fault(layout, i, source, from);
                }
                to[at + i] = clean;
            }
        }
        return null;
    }

    /** Rewrites Chinese text that came as UTF-8, padding what that frees. Returns its new length. */
    static int toGb18030(UnsafeBuffer buffer, int offset, int length) {
        if (!Encodings.isChineseInUtf8(buffer, offset, length)) {
            return length;
        }
        byte[] converted = buffer.getStringWithoutLengthUtf8(offset, length).getBytes(Encodings.GB18030);
        if (converted.length > length) {
            return length;
        }
        buffer.setMemory(offset, length, (byte) ' ');
        buffer.putBytes(offset, converted);
        return converted.length;
    }

    static boolean isText(int value) {
        return CLEAN[TEXT + (value & 0xFF)] != 0;
    }

    private static String fault(Layout layout, int place, DirectBuffer source, int from) {
        Column column = layout.columns().stream()
                .filter(each -> place < each.offset() + each.width())
                .findFirst()
                .orElseThrow();
        int kind = kindOf(column);
        return Mismatch.of(
                column,
                source,
                from,
                kind == TEXT ? "text without control characters" : kind == HEX ? "hex digits" : "digits");
    }

    private static short[] kindsOf(Layout layout) {
        short[] kinds = new short[layout.width()];
        layout.columns()
                .forEach(column ->
                        Arrays.fill(kinds, column.offset(), column.offset() + column.width(), (short) kindOf(column)));
        return kinds;
    }

    private static int kindOf(Column column) {
        return switch (column.type()) {
            case NUMBER, CARD -> DIGITS;
            case HEX -> HEX;
            case TEXT, SIGNED -> TEXT;
        };
    }
}
