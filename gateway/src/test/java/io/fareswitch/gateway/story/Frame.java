package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A message of the member link as a member sees it, written from the wire profile and sharing nothing with the engine.
 * Each character of a value is one byte.
 */
record Frame(String type, SortedMap<Integer, String> fields, Header header) {
    static final int HEADER_BYTES = 46;

    private static final Map<Integer, Integer> WIDTHS = table("3:6 4:12 7:10 11:6 12:6 13:4 14:4 15:4 18:4 22:3 23:3 "
            + "25:2 26:2 28:9 37:12 38:6 39:2 41:8 42:15 43:40 49:3 52:8 53:16 70:3 90:42 96:8 128:8");
    private static final Map<Integer, Integer> PREFIXES =
            table("2:2 32:2 33:2 35:2 36:3 44:2 48:3 54:3 55:3 60:3 61:3 100:2 102:2 103:2 121:3 122:3");

    /** JT/T §6.2.2, without the lengths. */
    record Header(String destination, String source, int batch, String information, int user, String reject) {
        static final Header BLANK = new Header("", "", 0, "00000000", 0, "00000");

        Header between(String from, String to) {
            return new Header(to, from, batch, information, user, reject);
        }

        static Header of(String bytes) {
            assertThat((int) bytes.charAt(0)).as("header length").isEqualTo(HEADER_BYTES);
            assertThat(Integer.parseInt(bytes.substring(2, 6)))
                    .as("total length")
                    .isEqualTo(bytes.length());
            return new Header(
                    bytes.substring(6, 17).strip(),
                    bytes.substring(17, 28).strip(),
                    bytes.charAt(31),
                    bytes.substring(32, 40),
                    bytes.charAt(40),
                    bytes.substring(41, HEADER_BYTES));
        }

        String before(String body) {
            return "%c%c%04d%-11s%-11s\0\0\0%c%s%c%s%s"
                    .formatted(
                            HEADER_BYTES,
                            2,
                            HEADER_BYTES + body.length(),
                            destination,
                            source,
                            batch,
                            information,
                            user,
                            reject,
                            body);
        }
    }

    static Frame of(String type) {
        return new Frame(type, new TreeMap<>(), Header.BLANK);
    }

    static Frame parse(String bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)).position(HEADER_BYTES);
        String type = take(in, 4);
        long first = in.getLong();
        long second = first < 0 ? in.getLong() : 0;
        assertThat(first < 0).as("bit 1").isEqualTo(second != 0);
        SortedMap<Integer, String> fields = new TreeMap<>();
        for (int field = 2; field <= 128; field++) {
            if (((field <= 64 ? first : second) & bit(field)) != 0) {
                int width =
                        WIDTHS.containsKey(field) ? WIDTHS.get(field) : Integer.parseInt(take(in, PREFIXES.get(field)));
                fields.put(field, take(in, width));
            }
        }
        assertThat(in.remaining()).as("bytes after the last field").isZero();
        return new Frame(type, fields, Header.of(bytes));
    }

    String bytes() {
        return header.before(body());
    }

    /** All that follows the header. */
    String body() {
        long[] bitmaps = new long[2];
        StringBuilder values = new StringBuilder();
        for (int field : fields.keySet()) {
            bitmaps[(field - 1) / 64] |= bit(field);
            values.append(prefixed(field));
        }
        ByteBuffer bits = bitmaps[1] == 0
                ? ByteBuffer.allocate(8).putLong(bitmaps[0])
                : ByteBuffer.allocate(16).putLong(bitmaps[0] | bit(1)).putLong(bitmaps[1]);
        return type + new String(bits.array(), ISO_8859_1) + values;
    }

    String prefixed(int field) {
        String value = get(field);
        if (WIDTHS.containsKey(field)) {
            assertThat(value).as("field %d", field).hasSize(WIDTHS.get(field));
            return value;
        }
        return ("%0" + PREFIXES.get(field) + "d%s").formatted(value.length(), value);
    }

    boolean has(int field) {
        return fields.containsKey(field);
    }

    String get(int field) {
        return fields.get(field);
    }

    long fen() {
        return has(4) ? Long.parseLong(get(4)) : 0;
    }

    String answerType() {
        return "%04d".formatted(Integer.parseInt(type) + 10);
    }

    Frame as(String newType) {
        return new Frame(newType, fields, header);
    }

    Frame with(int field, String value) {
        return changed(copy -> copy.put(field, value));
    }

    Frame withDefault(int field, String value) {
        return has(field) ? this : with(field, value);
    }

    Frame withFen(long fen) {
        return with(4, "%012d".formatted(fen));
    }

    Frame withUserInformation(int user) {
        return under(new Header("", "", header.batch, header.information, user, header.reject));
    }

    Frame without(Integer... numbers) {
        return changed(copy -> copy.keySet().removeAll(Set.of(numbers)));
    }

    Frame only(Integer... numbers) {
        return changed(copy -> copy.keySet().retainAll(Set.of(numbers)));
    }

    Frame under(Header newHeader) {
        return new Frame(type, fields, newHeader);
    }

    private Frame changed(Consumer<SortedMap<Integer, String>> change) {
        SortedMap<Integer, String> copy = new TreeMap<>(fields);
        change.accept(copy);
        return new Frame(type, copy, header);
    }

    private static long bit(int field) {
        return Long.MIN_VALUE >>> ((field - 1) % 64);
    }

    private static String take(ByteBuffer in, int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, ISO_8859_1);
    }

    private static Map<Integer, Integer> table(String pairs) {
        return Stream.of(pairs.split(" "))
                .map(pair -> pair.split(":"))
                .collect(Collectors.toMap(pair -> Integer.valueOf(pair[0]), pair -> Integer.valueOf(pair[1])));
    }
}
