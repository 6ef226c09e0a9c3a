package io.fareswitch.engine.purse.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * Field 58 of a request: what the card said when it was asked to start a load or a purchase.
 *
 * @param serial 20 digits
 * @param amount fen, or rides on a pass
 * @param nonce the card's random number in a load, the terminal's sequence number in a purchase
 * @param balance before the transaction
 * @param terminal the 12 digits under which the card knows the terminal
 * @param time YYYYMMDDhhmmss
 * @param mac1 of a load; a purchase has none for the centre
 */
public record ChipRequest(
        String serial,
        int algorithm,
        long amount,
        int nonce,
        int sequence,
        long balance,
        int type,
        long terminal,
        long time,
        int mac1) {
    public static final int DES = 1;
    public static final int SM4 = 4;
    public static final int PASS_LOAD = 1;
    public static final int LOAD = 2;
    public static final int PASS_PURCHASE = 5;
    public static final int PURCHASE = 6;
    public static final int COMPOUND_PURCHASE = 9;

    private static final HexFormat HEX = HexFormat.of();
    private static final int BYTES = 47;

    public static ChipRequest parse(byte[] field) {
        if (field.length != BYTES || field[0] != 'R' || field[1] != 'Q') {
            throw new MalformedException("field 58 of a request is RQ and " + (BYTES - 2) + " bytes");
        }
        Columns in = new Columns(HEX.formatHex(field, 2, BYTES));
        return new ChipRequest(
                in.digits(20),
                in.skip(4).hexByte(),
                binary(in, 4),
                (int) binary(in, 4),
                (int) binary(in, 2),
                binary(in, 4),
                in.hexByte(),
                in.number(12),
                in.dateTime(),
                (int) binary(in, 4));
    }

    /** Field 58 of an answer, {@code RP} and MAC2, or of a confirmation, {@code TA} and the TAC. */
    public static byte[] tagged(String tag, int cryptogram) {
        return ByteBuffer.allocate(2 + Integer.BYTES)
                .put(tag.getBytes(US_ASCII))
                .putInt(cryptogram)
                .array();
    }

    /** Reads what {@link #tagged} wrote. */
    public static int cryptogram(String tag, byte[] field) {
        if (field.length != 2 + Integer.BYTES || !new String(field, 0, 2, US_ASCII).equals(tag)) {
            throw new MalformedException("field 58 is not " + tag + " and 4 bytes");
        }
        return ByteBuffer.wrap(field).getInt(2);
    }

    /** The serial as field 2 has it. */
    public String number() {
        return serial.substring(1);
    }

    public boolean isLoad() {
        return type == LOAD || type == PASS_LOAD;
    }

    /** With key version 1 and key index 1. */
    public byte[] bytes() {
        return ByteBuffer.allocate(BYTES)
                .put("RQ".getBytes(US_ASCII))
                .put(HEX.parseHex(serial + "0101"))
                .put((byte) algorithm)
                .putInt((int) amount)
                .putInt(nonce)
                .putShort((short) sequence)
                .putInt((int) balance)
                .put((byte) type)
                .put(HEX.parseHex(Columns.digits(terminal, 12) + Columns.digits(time, 14)))
                .putInt(mac1)
                .array();
    }

    private static long binary(Columns in, int bytes) {
        return HexFormat.fromHexDigitsToLong(in.text(2 * bytes));
    }
}
