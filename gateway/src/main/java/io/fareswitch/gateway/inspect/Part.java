package io.fareswitch.gateway.inspect;

import java.math.BigInteger;
import java.util.List;

/**
 * One field of a message whose fields have fixed places.
 *
 * @param width in bytes
 * @param codes the table of {@link Meanings} that explains its values, or empty
 */
record Part(String name, int width, Form form, String codes) {
    enum Form {
        TEXT,
        /** ASCII digits, perhaps padded with spaces. */
        DIGITS,
        HEX,
        BCD,
        /** A card's number in BCD. */
        CARD,
        /** Unsigned and big-endian. */
        NUMBER,
        /** A {@link #NUMBER} of fen. */
        FEN,
        SECRET
    }

    static Part text(String name, int width) {
        return new Part(name, width, Form.TEXT, "");
    }

    static Part digits(String name, int width) {
        return new Part(name, width, Form.DIGITS, "");
    }

    static Part hex(String name, int width) {
        return new Part(name, width, Form.HEX, "");
    }

    static Part bcd(String name, int width) {
        return new Part(name, width, Form.BCD, "");
    }

    static Part card(String name, int width) {
        return new Part(name, width, Form.CARD, "");
    }

    static Part number(String name, int width) {
        return new Part(name, width, Form.NUMBER, "");
    }

    static Part fen(String name) {
        return new Part(name, Integer.BYTES, Form.FEN, "");
    }

    static Part secret(String name, int width) {
        return new Part(name, width, Form.SECRET, "");
    }

    Part explainedBy(String table) {
        return new Part(name, width, form, table);
    }

    static int width(List<Part> parts) {
        return parts.stream().mapToInt(Part::width).sum();
    }

    boolean allows(byte value) {
        return switch (form) {
            case DIGITS -> value == ' ' || (value >= '0' && value <= '9');
            case BCD, CARD -> (value & 0x0F) <= 9 && (value & 0xF0) <= 0x90;
            default -> true;
        };
    }

    Item item(String field, int offset, byte[] bytes, Masking masking) {
        String value = switch (form) {
            case TEXT, DIGITS -> Shown.text(bytes);
            case HEX, BCD -> Shown.HEX.formatHex(bytes);
            case CARD -> masking.card(Shown.HEX.formatHex(bytes).replaceFirst("^0+(?=.{8})", ""));
            case NUMBER, FEN -> new BigInteger(1, bytes).toString();
            case SECRET -> Shown.HIDDEN;
        };
        String meaning = switch (form) {
            case FEN -> Shown.yuan(value) + " yuan";
            case SECRET -> Shown.bytes(width);
            default -> Meanings.of(codes, value);
        };
        return new Item(field, name, value, meaning).at(offset);
    }
}
