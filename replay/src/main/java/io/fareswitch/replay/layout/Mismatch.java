package io.fareswitch.replay.layout;

import java.util.Locale;
import java.util.regex.Pattern;
import org.agrona.DirectBuffer;

/** Words for a field that is not as it should be: its name, what was wanted, and what was found, made safe to show. */
public final class Mismatch {
    private static final Pattern LIKE_A_CARD =
            Pattern.compile("(?<![0-9])(?=[0-9]*[1-9][0-9]{12})([0-9]{6})[0-9]{5,}([0-9]{4})");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final int LONGEST = 64;

    private Mismatch() {}

    /** Of a column in a record that starts at an offset. */
    public static String of(Column column, DirectBuffer buffer, int record, String wanted) {
        String found = text(buffer, record + column.offset(), column.width());
        if (column.type() == Column.Type.CARD) {
            found = found.replaceAll("[0-9]", "*");
        } else if (column.name().startsWith("holder's")) {
            found = found.replaceAll("[^\\p{Cc} ]", "*");
        }
        return of(column.name(), found, wanted);
    }

    public static String of(String field, DirectBuffer buffer, int offset, int length, String wanted) {
        return of(field, text(buffer, offset, length), wanted);
    }

    public static String of(String field, String found, String wanted) {
        return "field \"" + field + "\": wanted " + wanted + ", found " + (found.isBlank() ? "nothing" : quoted(found));
    }

    /** With cards masked, and nothing that a terminal or a log would obey. */
    public static String quoted(String text) {
        String masked = LIKE_A_CARD.matcher(text).replaceAll("$1*****$2").replaceFirst(" +$", "");
        String cut = masked.length() > LONGEST ? masked.substring(0, LONGEST) + "..." : masked;
        return '"'
                + UNPRINTABLE
                        .matcher(cut)
                        .replaceAll(control -> String.format(
                                Locale.ROOT, "<U+%04X>", control.group().codePointAt(0)))
                + '"';
    }

    private static String text(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return new String(bytes, Encodings.GB18030);
    }
}
