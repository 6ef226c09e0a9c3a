package io.fareswitch.engine.wire;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** The text that field 128 authenticates: the type and chosen fields, with their prefixes, normalised. */
public final class MacText {
    /** Writing a text touches no more bytes than this. */
    public static final int MAX_LENGTH = 256;

    private static final Field[] FIELDS = {
        Field.CARD,
        Field.PROCESSING_CODE,
        Field.AMOUNT,
        Field.TRANSMISSION_TIME,
        Field.TRACE,
        Field.MERCHANT_TYPE,
        Field.CONDITION,
        Field.HOLDER_FEE,
        Field.ACQUIRER,
        Field.FORWARDER,
        Field.AUTHORISATION,
        Field.RESPONSE,
        Field.TERMINAL,
        Field.MERCHANT,
        Field.ORIGINAL,
        Field.FROM_ACCOUNT,
        Field.TO_ACCOUNT
    };
    private static final Field[] KEY_RESET_FIELDS = {
        Field.TRANSMISSION_TIME, Field.TRACE, Field.RESPONSE, Field.SECURITY_CONTROL, Field.NETWORK_CODE, Field.RECEIVER
    };
    private static final int ORIGINAL_DIGITS = 20;
    /** What each byte becomes in the text; 0 where it is left out. */
    private static final byte[] KEPT = new byte[256];

    static {
        for (char c : "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,. ".toCharArray()) {
            KEPT[c] = (byte) c;
            KEPT[Character.toLowerCase(c)] = (byte) c;
        }
    }

    private MacText() {}

    /**
     * Writes the text of a message that has passed {@link Syntax}.
     *
     * @return its length
     */
    public static int write(Message message, MutableDirectBuffer text, int offset) {
        DirectBuffer buffer = message.buffer();
        text.putInt(offset, buffer.getInt(message.offset() + Header.LENGTH));
        int at = offset + MessageType.LENGTH;
        for (Field field : MessageType.requestOf(message.type()) == MessageType.KEY_RESET ? KEY_RESET_FIELDS : FIELDS) {
            if (message.has(field)) {
                int start = message.offset(field) - field.prefix();
                int length = field == Field.ORIGINAL ? ORIGINAL_DIGITS : field.prefix() + message.length(field);
                at = (field.format() == Format.TEXT || field.format() == Format.ALPHANUMERIC)
                                && !isPlain(buffer, start, length)
                        ? appendNormalised(buffer, start, length, text, at)
                        : appendAsItIs(buffer, start, length, text, at);
            }
        }
        return at - offset;
    }

    /** Whole words are written, so up to seven zeros follow. */
    private static int appendAsItIs(DirectBuffer buffer, int start, int length, MutableDirectBuffer text, int from) {
        text.putByte(from, (byte) ' ');
        for (int i = 0; i < length; i += Long.BYTES) {
            text.putLong(from + 1 + i, Words.get(buffer, start + i, length - i, 0), ByteOrder.LITTLE_ENDIAN);
        }
        return from + 1 + length;
    }

    /** Whether it is all digits and capitals, as nearly every value is. */
    private static boolean isPlain(DirectBuffer buffer, int start, int length) {
        long passed = Words.HIGH_BITS;
        for (int i = 0; i < length; i += Long.BYTES) {
            long word = Words.get(buffer, start + i, length - i, Words.ZEROS);
            passed &= Words.digits(word) | Words.between(word, 'A', 'Z');
        }
        return passed == Words.HIGH_BITS;
    }

    /** A space is written only before a character that follows it, which both trims and collapses. */
    private static int appendNormalised(
            DirectBuffer buffer, int start, int length, MutableDirectBuffer text, int from) {
        int at = from;
        boolean spaceOwed = true;
        for (int i = 0; i < length; i++) {
            byte kept = KEPT[buffer.getByte(start + i) & 0xFF];
            if (kept == ' ') {
                spaceOwed = true;
            } else if (kept != 0) {
                if (spaceOwed) {
                    text.putByte(at++, (byte) ' ');
                    spaceOwed = false;
                }
                text.putByte(at++, kept);
            }
        }
        return at;
    }
}
