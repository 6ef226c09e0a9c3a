package io.fareswitch.gateway.inspect;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bytes as people paste them: from a log, a packet capture, source code or a hex dump. */
public final class Hex {
    /** A line of {@code xxd} or {@code tcpdump -X}, and one of {@code hexdump -C} or Wireshark. */
    private static final Pattern DUMP_LINE =
            Pattern.compile("\\s*(?:(?:0x)?\\p{XDigit}{4,8}:((?: {1,2}\\p{XDigit}{2,4})(?: \\p{XDigit}{2,4})*)(?:  .*)?"
                    + "|\\p{XDigit}{4,8} ((?: {1,2}\\p{XDigit}{2}(?!\\S)){1,16})(?:  .*)?)\\s*");

    private static final Pattern DUMP_START = Pattern.compile("\\s*(0x)?0{4,8}(: |  )\\s*\\p{XDigit}");
    private static final Pattern DUMP_END = Pattern.compile("\\s*(\\p{XDigit}{8})?\\s*");
    private static final Pattern TOKEN =
            Pattern.compile("(0[xX]|\\\\x)?((?:(?!0[xX])\\p{XDigit})++)|[\\s\\p{Z}\\uFEFF,:;\"'\\[\\]{}-]+");

    private Hex() {}

    /**
     * Reads the bytes.
     *
     * @throws IllegalArgumentException saying where the text stops being hex
     */
    public static byte[] parse(String pasted) {
        boolean dump = DUMP_START.matcher(pasted).lookingAt();
        StringBuilder digits = new StringBuilder();
        int number = 0;
        for (String line : pasted.lines().toList()) {
            number++;
            append(dump ? withoutMargins(line, number) : line, number, digits);
        }
        if (digits.isEmpty()) {
            throw new IllegalArgumentException("there are no hex digits");
        }
        if (digits.length() % 2 != 0) {
            throw new IllegalArgumentException(
                    "there is an odd number of hex digits (" + digits.length() + "), so half a byte is missing");
        }
        return HexFormat.of().parseHex(digits);
    }

    private static String withoutMargins(String line, int number) {
        Matcher parts = DUMP_LINE.matcher(line);
        if (parts.matches()) {
            return parts.group(1) == null ? parts.group(2) : parts.group(1);
        }
        if (DUMP_END.matcher(line).matches()) {
            return "";
        }
        throw new IllegalArgumentException("line " + number + " of the hex dump is not an offset and bytes"
                + (line.strip().equals("*") ? ": repeated lines were left out, which hexdump -v prevents" : ""));
    }

    private static void append(String line, int number, StringBuilder digits) {
        Matcher token = TOKEN.matcher(line);
        for (int at = 0; at < line.length(); at = token.end()) {
            if (!token.region(at, line.length()).lookingAt()) {
                throw new IllegalArgumentException(
                        String.format(Locale.ROOT, "character %d of line %d is not a hex digit", at + 1, number));
            }
            if (token.group(2) != null) {
                boolean halfByte = token.group(1) != null && token.group(2).length() == 1;
                digits.append(halfByte ? "0" : "").append(token.group(2));
            }
        }
    }
}
