package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What may be shown of a bitmap message that does not parse. One wrong bit or length moves a card number, a track or a
 * PIN block into other fields, so a value is shown only if it lies where none of them can.
 */
final class Salvage {
    /** The fields after the merchant's code lie among the PIN block and keys. */
    private static final int LAST_FIELD = 42;

    /** A track's length, and the card number before its separator. */
    private static final int TRACK_LEAD = 23;

    private static final int CARD_DIGITS = 19;
    private static final Pattern TRACK = Pattern.compile("[0-9]{12}([=D^])");

    private final int cardEnd;
    private final int trackStart;

    /**
     * Finds the places to avoid.
     *
     * @param bcd whether digits are packed two in a byte
     * @param cardDigits the length of field 2 as it was read, or 0
     */
    Salvage(byte[] message, int fieldsStart, boolean bcd, int cardDigits) {
        int perByte = bcd ? 2 : 1;
        Matcher track = TRACK.matcher(bcd ? Shown.HEX.formatHex(message) : new String(message, ISO_8859_1));
        boolean found = fieldsStart <= message.length && track.find(fieldsStart * perByte);
        trackStart = found ? (track.start(1) - TRACK_LEAD + 2) / perByte : message.length;
        cardEnd = cardDigits == CARD_DIGITS ? 0 : fieldsStart + (2 + CARD_DIGITS + perByte - 1) / perByte;
    }

    /** The value is as it would be shown; bytes that are not text may be a PIN block's. */
    boolean mayShow(int field, int offset, int length, String value) {
        return field <= LAST_FIELD
                && (field == 2 || (offset >= cardEnd && offset + length <= trackStart))
                && value.chars().allMatch(c -> c >= ' ' && c <= '~')
                && (field != 2 || value.matches("[0-9]*"));
    }
}
