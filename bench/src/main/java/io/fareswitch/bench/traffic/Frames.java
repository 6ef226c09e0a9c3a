package io.fareswitch.bench.traffic;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Header;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Writes a member's frames the slow and obvious way. */
public final class Frames {
    /** The digits of length before each message. */
    public static final int PREFIX = 4;

    private Frames() {}

    /** A 0820 or 0830. */
    public static byte[] network(String type, Member sender, String time, String trace, String code) {
        Map<Integer, String> fields = new TreeMap<>(Map.of(7, time, 11, trace, 33, sender.id(), 70, code));
        if (type.equals("0830")) {
            fields.put(39, "00");
        }
        return of(type, sender, fields);
    }

    /** The frame, with its prefix. Values hold one byte in each character. */
    static byte[] of(String type, Member sender, Map<Integer, String> fields) {
        long[] bitmaps = {Long.MIN_VALUE, 0};
        StringBuilder values = new StringBuilder();
        for (Field field : Field.values()) {
            String value = fields.get(field.number());
            if (value != null) {
                bitmaps[(field.number() - 1) / Long.SIZE] |= Long.MIN_VALUE >>> (field.number() - 1);
                values.append(field.prefix() == 0 ? "" : digits(value.length(), field.prefix()))
                        .append(value);
            }
        }
        int length = Header.LENGTH + type.length() + 2 * Long.BYTES + values.length();
        String total = digits(length, PREFIX);
        String header = (char) Header.LENGTH + "\2" + total + String.format("%-11s%-11s", Member.CENTRE, sender.id())
                + "\0\0\0\0" + "00000000" + "\0" + "00000";
        return ByteBuffer.allocate(PREFIX + length)
                .put((total + header + type).getBytes(StandardCharsets.ISO_8859_1))
                .putLong(bitmaps[0])
                .putLong(bitmaps[1])
                .put(values.toString().getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    static String digits(long value, int width) {
        return String.format(Locale.ROOT, "%0" + width + "d", value);
    }
}
