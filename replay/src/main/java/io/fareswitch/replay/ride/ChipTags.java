package io.fareswitch.replay.ride;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Chip;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Row;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Copies the BER-TLV of field 55 into the columns of an offline record. The centre has accepted the advice without
 * reading them, so a value that does not suit its column is left out, as is all from a broken length on.
 */
final class ChipTags {
    private static final int CONSTRUCTED = 0x20;
    private static final int LONG_TAG = 0x1F;
    private static final int MORE = 0x80;
    private static final int ONE_LENGTH_BYTE = 0x81;

    private static final int RESPONSE = 0x8A;
    private static final int DEVICE_SERIAL = 0x9F1E;
    private static final int PRODUCT = 0x9F63;
    private static final int AUTHORISATION = 0x9F74;
    private static final int PRODUCT_HALF = 8;

    private ChipTags() {}

    static void copy(Message message, Row basic, Row chip) {
        DirectBuffer buffer = message.buffer();
        int at = message.offset(Field.CHIP_DATA);
        int end = at + message.length(Field.CHIP_DATA);
        while (at < end) {
            int first = buffer.getByte(at++) & 0xFF;
            if (first == 0) {
                continue;
            }
            int tag = first;
            for (boolean more = (first & LONG_TAG) == LONG_TAG; more && at < end; more = (tag & MORE) != 0) {
                tag = tag << Byte.SIZE | (buffer.getByte(at++) & 0xFF);
            }
            int length = at < end ? buffer.getByte(at++) & 0xFF : MORE;
            if (length == ONE_LENGTH_BYTE && at < end) {
                length = buffer.getByte(at++) & 0xFF;
            } else if (length >= MORE) {
                return;
            }
            if (length > end - at) {
                return;
            }
            if ((first & CONSTRUCTED) == 0) {
                put(tag, buffer, at, length, basic, chip);
                at += length;
            }
        }
    }

    private static void put(int tag, DirectBuffer buffer, int at, int length, Row basic, Row chip) {
        switch (tag) {
            case RESPONSE -> putText(chip, Chip.RESPONSE, buffer, at, length);
            case DEVICE_SERIAL -> putText(chip, Chip.DEVICE_SERIAL, buffer, at, length);
            case AUTHORISATION -> {
                putText(chip, Chip.AUTHORISATION, buffer, at, length);
                putText(basic, Basic.AUTHORISATION, buffer, at, length);
            }
            case PRODUCT -> {
                if (length == 2 * PRODUCT_HALF) {
                    putText(chip, Chip.PRODUCT_OWNER, buffer, at, PRODUCT_HALF);
                    putHex(chip, Chip.PRODUCT_CODE, buffer, at + PRODUCT_HALF, PRODUCT_HALF);
                }
            }
            default -> {
                Column column = hexColumn(tag);
                if (column != null) {
                    putHex(chip, column, buffer, at, length);
                }
            }
        }
    }

    private static @Nullable Column hexColumn(int tag) {
        return switch (tag) {
            case 0x9F26 -> Chip.CRYPTOGRAM;
            case 0x9F33 -> Chip.TERMINAL_CAPABILITIES;
            case 0x95 -> Chip.TERMINAL_RESULTS;
            case 0x9F37 -> Chip.UNPREDICTABLE_NUMBER;
            case 0x9F10 -> Chip.ISSUER_DATA;
            case 0x9F36 -> Chip.COUNTER;
            case 0x82 -> Chip.PROFILE;
            case 0x9A -> Chip.DATE;
            case 0x9F1A -> Chip.COUNTRY;
            case 0x9C -> Chip.TYPE;
            case 0x9F02 -> Chip.AMOUNT;
            case 0x5F2A -> Chip.CURRENCY;
            case 0x9F27 -> Chip.CRYPTOGRAM_INFORMATION;
            case 0x9F03 -> Chip.OTHER_AMOUNT;
            case 0x9F34 -> Chip.HOLDER_VERIFICATION;
            case 0x9F35 -> Chip.TERMINAL_TYPE;
            case 0x84 -> Chip.FILE_NAME;
            case 0x9F09 -> Chip.VERSION;
            case 0x9F41 -> Chip.SEQUENCE_COUNTER;
            default -> null;
        };
    }

    /** A number is BCD, with a zero in front if its column's width is odd. */
    private static void putHex(Row row, Column column, DirectBuffer buffer, int at, int length) {
        if (column.type() != Column.Type.NUMBER) {
            if (2 * length <= column.width()) {
                row.putHex(column, buffer, at, 0, 2 * length);
            }
        } else if (length == (column.width() + 1) / 2 && isBcd(buffer, at, length)) {
            row.putHex(column, buffer, at, column.width() % 2, column.width());
        }
    }

    private static void putText(Row row, Column column, DirectBuffer buffer, int at, int length) {
        boolean suits = length <= column.width();
        for (int i = 0; suits && i < length; i++) {
            suits = buffer.getByte(at + i) >= ' ' && buffer.getByte(at + i) <= '~';
        }
        if (suits) {
            row.put(column, buffer, at, length);
        }
    }

    private static boolean isBcd(DirectBuffer buffer, int at, int length) {
        for (int i = 0; i < length; i++) {
            int pair = buffer.getByte(at + i) & 0xFF;
            if (pair >> 4 > 9 || (pair & 0xF) > 9) {
                return false;
            }
        }
        return true;
    }
}
