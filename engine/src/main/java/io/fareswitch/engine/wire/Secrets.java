package io.fareswitch.engine.wire;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** What may be forwarded but never kept: PIN blocks, tracks, holders' credentials and keys. */
public final class Secrets {
    private static final Field[] WHOLE_FIELDS = {
        Field.TRACK_2,
        Field.TRACK_3,
        Field.TRACK_1,
        Field.PIN,
        Field.HOLDER_AUTHENTICATION,
        Field.NETWORK_DATA,
        Field.SECURITY_CODE
    };

    /** Fields that a stored advice goes without. */
    public static final FieldSet FIELDS = FieldSet.of(WHOLE_FIELDS).with(Field.PIN_CAPTURE, Field.SECURITY_CONTROL);

    private static final FieldSet MAY_HOLD_ONE = FieldSet.of(WHOLE_FIELDS).with(Field.CHIP_DATA);
    /** Valid in every format, so that a blanked message still parses. */
    private static final byte BLANK = '0';

    private static final int TRACK_1_DATA = 0x56;
    private static final int TRACK_2_EQUIVALENT = 0x57;
    private static final int PIN_DATA = 0x99;
    private static final int TRACK_1_DISCRETIONARY = 0x9F1F;
    private static final int TRACK_2_DISCRETIONARY = 0x9F20;
    private static final int TRACK_2_DATA = 0x9F6B;
    private static final int CONSTRUCTED = 0x20;
    private static final int LONG_TAG = 0x1F;
    private static final int MORE = 0x80;

    private Secrets() {}

    /** Copies a well-formed message, with every secret overwritten and every length unchanged. */
    public static void copyBlanked(Message message, MutableDirectBuffer to, int offset) {
        to.putBytes(offset, message.buffer(), message.offset(), message.length());
        if (!message.hasAny(MAY_HOLD_ONE)) {
            return;
        }
        int shift = offset - message.offset();
        for (Field field : WHOLE_FIELDS) {
            blank(to, message.offset(field) + shift, message.length(field));
        }
        // Some cards pad with FF, and others begin private tags with it. What either reading finds is blanked.
        if (blankChipData(message, to, shift, false)) {
            blankChipData(message, to, shift, true);
        }
    }

    /**
     * A chip repeats its tracks in BER-TLV. Templates are stepped into; what overruns the field is cut at its end.
     *
     * @return whether a tag began with FF
     */
    private static boolean blankChipData(Message message, MutableDirectBuffer to, int shift, boolean ffIsPadding) {
        DirectBuffer buffer = message.buffer();
        int at = message.offset(Field.CHIP_DATA);
        int end = at + message.length(Field.CHIP_DATA);
        boolean metFf = false;
        while (at < end) {
            int first = buffer.getByte(at++) & 0xFF;
            metFf |= first == 0xFF;
            if (first == 0 || (first == 0xFF && ffIsPadding)) {
                continue;
            }
            int tag = first;
            for (boolean more = (first & LONG_TAG) == LONG_TAG; more && at < end; more = (tag & MORE) != 0) {
                tag = tag << 8 | (buffer.getByte(at++) & 0xFF);
            }
            int length = at < end ? buffer.getByte(at++) & 0xFF : 0;
            if (length > MORE) {
                int lengthEnd = Math.min(end, at + length - MORE);
                for (length = 0; at < lengthEnd; at++) {
                    length = Math.min(length << 8 | (buffer.getByte(at) & 0xFF), Field.CHIP_DATA.limit());
                }
            }
            if (isSecret(tag)) {
                blank(to, at + shift, Math.min(length, end - at));
            }
            at += (first & CONSTRUCTED) == 0 ? length : 0;
        }
        return metFf;
    }

    private static boolean isSecret(int tag) {
        return switch (tag) {
            case TRACK_1_DATA,
                    TRACK_2_EQUIVALENT,
                    PIN_DATA,
                    TRACK_1_DISCRETIONARY,
                    TRACK_2_DISCRETIONARY,
                    TRACK_2_DATA -> true;
            default -> false;
        };
    }

    private static void blank(MutableDirectBuffer buffer, int offset, int length) {
        for (int i = 0; i < length; i++) {
            buffer.putByte(offset + i, BLANK);
        }
    }
}
