package io.fareswitch.engine.purse.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Turns frames, without their two bytes of length, into messages and back. */
public final class PurseCodec {
    /** The TPDU and the header, which the MAC does not cover. */
    public static final int PREAMBLE_BYTES = 11;
    /** A frame with no field. */
    public static final int SHORTEST = PREAMBLE_BYTES + 2 + Long.BYTES;

    public static final int LONGEST = 2048;
    public static final int MAC_BYTES = 8;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int TPDU_BYTES = 5;
    private static final byte TPDU_ID = 0x60;

    private final byte[] frame;
    private int at;

    private PurseCodec(byte[] frame) {
        this.frame = frame;
    }

    /**
     * Reads a whole frame.
     *
     * @throws MalformedException naming the field and the offset
     */
    public static PurseMessage decode(byte[] frame) {
        if (frame.length < SHORTEST || frame[0] != TPDU_ID) {
            throw new MalformedException("a frame starts with TPDU 60 and has at least " + SHORTEST + " bytes");
        }
        return new PurseCodec(frame).message();
    }

    public static byte[] encode(PurseMessage message) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long bitmap = 0;
        for (PurseField field : PurseField.values()) {
            bitmap |= message.has(field) ? field.bit() : 0;
        }
        out.writeBytes(HEX.parseHex(
                message.tpdu() + message.header() + Columns.digits(message.type(), 4) + HEX.toHexDigits(bitmap)));
        for (PurseField field : PurseField.values()) {
            if (message.has(field)) {
                write(field, message.get(field), out);
            }
        }
        return out.toByteArray();
    }

    /** The frame behind its length. */
    public static byte[] framed(byte[] frame) {
        return ByteBuffer.allocate(Short.BYTES + frame.length)
                .putShort((short) frame.length)
                .put(frame)
                .array();
    }

    private static void write(PurseField field, String value, ByteArrayOutputStream out) {
        if (field.prefixBytes > 0) {
            out.writeBytes(HEX.parseHex(Columns.digits(value.length(), 2 * field.prefixBytes)));
        }
        String pad = "0".repeat(value.length() % 2);
        out.writeBytes(
                switch (field.coding) {
                    case BYTES -> value.getBytes(ISO_8859_1);
                    case DIGITS_AT_RIGHT -> HEX.parseHex(pad + value);
                    case DIGITS, TRACK -> HEX.parseHex(value + pad);
                });
    }

    private PurseMessage message() {
        String tpdu = hex(TPDU_BYTES);
        String header = hex(PREAMBLE_BYTES - TPDU_BYTES);
        PurseMessage message = new PurseMessage(tpdu, header, Integer.parseInt(decimal(hex(2))));
        long unread = HexFormat.fromHexDigitsToLong(hex(Long.BYTES));
        for (PurseField field : PurseField.values()) {
            // Nothing behind a field of unknown length can be found.
            if ((unread & field.bit()) != 0 && Long.highestOneBit(unread) == field.bit()) {
                int start = at;
                try {
                    message.put(field, value(field));
                } catch (MalformedException e) {
                    throw new MalformedException(
                            "field " + field.number + " at offset " + start + " " + e.getMessage(), message);
                }
                unread ^= field.bit();
            }
        }
        if (unread != 0) {
            throw new MalformedException(
                    "field " + (Long.numberOfLeadingZeros(unread) + 1) + " is not one of JT/T section 7", message);
        }
        if (at != frame.length) {
            throw new MalformedException(
                    (frame.length - at) + " bytes follow the last field, at offset " + at, message);
        }
        return message;
    }

    private String value(PurseField field) {
        int length = field.prefixBytes == 0 ? field.size : Integer.parseInt(decimal(hex(field.prefixBytes)));
        if (length > field.size) {
            // The length is not quoted: in a frame that has slipped, it is a piece of a track.
            throw new MalformedException("has a length over its limit of " + field.size);
        }
        int packed = (length + 1) / 2;
        return switch (field.coding) {
            case BYTES -> new String(frame, take(length), length, ISO_8859_1);
            case TRACK -> hex(packed).substring(0, length);
            case DIGITS -> decimal(hex(packed).substring(0, length));
            case DIGITS_AT_RIGHT -> decimal(hex(packed).substring(length % 2));
        };
    }

    private String hex(int bytes) {
        int from = take(bytes);
        return HEX.formatHex(frame, from, at);
    }

    private int take(int bytes) {
        if (bytes > frame.length - at) {
            throw new MalformedException("wants " + bytes + " bytes, and " + (frame.length - at) + " are left");
        }
        at += bytes;
        return at - bytes;
    }

    /** Checks nibbles that have just been taken. */
    private String decimal(String nibbles) {
        if (!Columns.isDigits(nibbles)) {
            int bad = at - (nibbles.length() + 1) / 2;
            while ((frame[bad] & 0x0F) <= 9 && (frame[bad] & 0xF0) <= 0x90) {
                bad++;
            }
            throw new MalformedException("has a nibble that is not a BCD digit, at offset " + bad);
        }
        return nibbles;
    }
}
