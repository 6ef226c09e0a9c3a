package io.fareswitch.gateway.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Messages with as many fields as a link looks at. One character is one byte. */
final class Frames {
    static final String PROBE = "0000";

    private Frames() {}

    static String purchase(int trace) {
        return message("0200", Map.of(11, six(trace), 43, " ".repeat(40), 59, "150" + "x".repeat(150)));
    }

    static String answer(int trace) {
        return message("0210", Map.of(11, six(trace), 39, "00"));
    }

    static String reversalOf(int trace) {
        return message("0420", Map.of(11, six(900_000 + trace), 90, "0200" + six(trace) + "0".repeat(32)));
    }

    static String echo() {
        return network("301");
    }

    static String network(String code) {
        return message("0820", Map.of(7, "1221080000", 11, six(1), 70, code));
    }

    /** Each behind its length. */
    static String framed(String... messages) {
        return Arrays.stream(messages)
                .map(message -> padded(message.length(), 4) + message)
                .collect(Collectors.joining());
    }

    static String message(String type, Map<Integer, String> fields) {
        ByteBuffer bitmaps = ByteBuffer.allocate(16).put(0, (byte) 0x80);
        fields.keySet().forEach(n -> bitmaps.put((n - 1) / 8, (byte) (bitmaps.get((n - 1) / 8) | 0x80 >> (n - 1) % 8)));
        String body = type + text(bitmaps.array()) + String.join("", new TreeMap<>(fields).values());
        return ".\2" + padded(46 + body.length(), 4) + "00010000   11002900   \0\0\0\0" + "00000000\0" + "00000" + body;
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static String six(int trace) {
        return padded(trace, 6);
    }

    private static String padded(int number, int digits) {
        String text = Integer.toString(number);
        return "0".repeat(digits - text.length()) + text;
    }
}
