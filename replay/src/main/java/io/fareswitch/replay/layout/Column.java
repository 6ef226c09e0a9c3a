package io.fareswitch.replay.layout;

import io.fareswitch.engine.wire.Digits;
import java.util.HexFormat;
import org.agrona.DirectBuffer;

/** One field of a file's record, by its place in bytes. */
public record Column(String name, Type type, int offset, int width) {
    /** How a column is aligned, and what it holds when it is empty (Q/CUP 006.3 §3). */
    public enum Type {
        /** Left-aligned, padded with spaces. */
        TEXT,
        /** As text, but never to be shown whole. */
        CARD,
        /** As text, of the digits 0 to 9 and A to F. */
        HEX,
        /** Right-aligned, padded with zeros. */
        NUMBER,
        /** C for credit or D for debit, or a space if zero; then a number. */
        SIGNED
    }

    /** Its value in a record that starts at an offset, or {@link Digits#NOT_DIGITS}. For up to 18 digits. */
    public long numberIn(DirectBuffer buffer, int record) {
        return Digits.parse(buffer, record + offset, width);
    }

    /** Likewise of up to 15 hex digits, in either case. */
    public long hexIn(DirectBuffer buffer, int record) {
        long value = 0;
        for (int at = record + offset; at < record + offset + width; at++) {
            int character = buffer.getByte(at) & 0xFF;
            if (!HexFormat.isHexDigit(character)) {
                return Digits.NOT_DIGITS;
            }
            value = (value << 4) | HexFormat.fromHexDigit(character);
        }
        return value;
    }

    /** How many bytes come before its padding on the right. */
    public int lengthIn(DirectBuffer buffer, int record) {
        int length = width;
        while (length > 0 && buffer.getByte(record + offset + length - 1) == ' ') {
            length--;
        }
        return length;
    }

    public boolean isBlankIn(DirectBuffer buffer, int record) {
        return lengthIn(buffer, record) == 0;
    }

    /** Whether it begins with this ASCII text. */
    public boolean startsWith(DirectBuffer buffer, int record, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (buffer.getByte(record + offset + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Without its padding on either side. */
    public String textIn(DirectBuffer buffer, int record) {
        byte[] bytes = new byte[width];
        buffer.getBytes(record + offset, bytes);
        return new String(bytes, Encodings.GB18030).strip();
    }
}
