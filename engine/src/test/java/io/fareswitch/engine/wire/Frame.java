package io.fareswitch.engine.wire;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.concurrent.UnsafeBuffer;

/** A member's message, built from the profile's table with none of the engine's code. A character is a byte. */
record Frame(String type, SortedMap<Integer, String> fields) {
    static final long CENTRE = Institution.of("00010000");
    static final long MEMBER = Institution.of("11002900");
    static final SortedMap<Integer, Shape> SHAPES = shapes("""
            2 n..19; 3 n6; 4 n12; 5 n12; 6 n12; 7 n10; 9 n8; 10 n8; 11 n6; 12 n6; 13 n4; 14 n4; 15 n4; 16 n4; 18 n4;
            19 n3; 22 n3; 23 n3; 25 n2; 26 n2; 28 x9; 32 n..11; 33 n..11; 35 z..37; 36 z...104; 37 an12; 38 an6;
            39 an2; 41 ans8; 42 ans15; 43 ans40; 44 ans..25; 45 ans..79; 48 b...512; 49 an3; 50 an3; 51 n3; 52 b8;
            53 n16; 54 an...40; 55 b...255; 57 b...100; 58 b...100; 59 ans...600; 60 ans...100; 61 b...200;
            62 b...200; 63 b...512; 70 n3; 90 n42; 96 b8; 100 n..11; 102 n..28; 103 n..28; 104 b...512;
            121 ans...100; 122 ans...100; 123 ans...256; 128 b8""");

    /** A field's content, digits of length prefix, and length or limit. */
    record Shape(String content, int prefix, int limit) {}

    Frame(String type) {
        this(type, new TreeMap<>());
    }

    static Frame purchase() {
        return new Frame("0200")
                .with(2, "3104830000000012345")
                .with(3, "000000")
                .with(4, "000000000200")
                .with(7, "1221083000")
                .with(11, "000123")
                .with(18, "4111")
                .with(25, "00")
                .with(32, "11002900")
                .with(33, "11002900")
                .with(37, "000000000123")
                .with(41, "GATE0001")
                .with(42, "290000041110001")
                .with(49, "156")
                .with(128, "A1B2C3D4");
    }

    static Frame reversal() {
        return purchase()
                .as("0420")
                .with(60, "4354")
                .with(90, "0200" + "000122" + "1221082959" + "00011002900".repeat(2));
    }

    static Frame echo() {
        return new Frame("0820").with(7, "1221083000").with(11, "000001").with(70, "301");
    }

    Frame as(String otherType) {
        return new Frame(otherType, fields);
    }

    Frame with(int number, String value) {
        SortedMap<Integer, String> changed = new TreeMap<>(fields);
        changed.put(number, value);
        return new Frame(type, changed);
    }

    Frame without(int number) {
        SortedMap<Integer, String> changed = new TreeMap<>(fields);
        changed.remove(number);
        return new Frame(type, changed);
    }

    String bitmaps() {
        int bits = !fields.isEmpty() && fields.lastKey() > 64 ? 128 : 64;
        BigInteger bitmap = bits == 128 ? BigInteger.ONE.shiftLeft(127) : BigInteger.ZERO;
        for (int number : fields.keySet()) {
            bitmap = bitmap.setBit(bits - number);
        }
        return hex(("%0" + bits / 4 + "x").formatted(bitmap));
    }

    /** The fields with their prefixes. */
    String data() {
        StringBuilder data = new StringBuilder();
        for (Map.Entry<Integer, String> field : fields.entrySet()) {
            Shape shape = SHAPES.get(field.getKey());
            if (shape != null && shape.prefix() > 0) {
                data.append(
                        ("%0" + shape.prefix() + "d").formatted(field.getValue().length()));
            }
            data.append(field.getValue());
        }
        return data.toString();
    }

    String body() {
        return type + bitmaps() + data();
    }

    String whole() {
        return withHeader(body());
    }

    /** Where a field begins in {@link #whole}, prefix included. */
    int offsetOf(int number) {
        return 50
                + bitmaps().length()
                + new Frame(type, fields.headMap(number)).data().length();
    }

    Message message() {
        return read(whole());
    }

    int fault() {
        return faultOf(whole());
    }

    static String withHeader(String body) {
        return hex("2E02") + "%04d".formatted(46 + body.length()) + "00010000   " + "11002900   " + hex("00000000")
                + "00000000" + hex("00") + "00000" + body;
    }

    /** Wraps the bytes at an odd offset, with none after them, so that reading past their end throws. */
    static Message read(String whole) {
        return new Message().wrap(buffer("???" + whole), 3, whole.length());
    }

    static int faultOf(String whole) {
        return new Syntax(CENTRE, true).check(read(whole), MEMBER);
    }

    static String overwrite(String whole, int offset, String bytes) {
        return whole.substring(0, offset) + bytes + whole.substring(offset + bytes.length());
    }

    static String hex(String digits) {
        return text(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    static String gb18030(String chinese) {
        return text(chinese.getBytes(Charset.forName("GB18030")));
    }

    static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static UnsafeBuffer buffer(String text) {
        return new UnsafeBuffer(bytes(text));
    }

    static String written(MessageWriter writer, int length) {
        byte[] bytes = new byte[length];
        writer.buffer().getBytes(0, bytes);
        return text(bytes);
    }

    static SortedMap<Integer, String> fieldsOf(Message message) {
        SortedMap<Integer, String> found = new TreeMap<>();
        Arrays.stream(Field.values())
                .filter(message::has)
                .forEach(field -> found.put(field.number(), message.text(field)));
        return found;
    }

    private static SortedMap<Integer, Shape> shapes(String table) {
        SortedMap<Integer, Shape> shapes = new TreeMap<>();
        for (String entry : table.split(";\\s+")) {
            String[] parts = entry.split(" ");
            shapes.put(
                    Integer.valueOf(parts[0]),
                    new Shape(
                            parts[1].replaceAll("[^a-z]", ""),
                            parts[1].replaceAll("[^.]", "").length(),
                            Integer.parseInt(parts[1].replaceAll("\\D", ""))));
        }
        return shapes;
    }
}
