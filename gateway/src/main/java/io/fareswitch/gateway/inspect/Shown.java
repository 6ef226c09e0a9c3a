package io.fareswitch.gateway.inspect;

import io.fareswitch.replay.layout.Encodings;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How bytes become something that is safe on a screen and in a ticket. */
final class Shown {
    static final Charset GB18030 = Encodings.GB18030;
    static final HexFormat HEX = HexFormat.of().withUpperCase();
    static final String HIDDEN = "(hidden)";

    /** Shorter than this, a number's first six and last four digits would give too much of it away. */
    static final int SHORTEST_CARD = 13;

    private static final int ISSUER_DIGITS = 6;
    private static final int LAST_DIGITS = 4;
    private static final Pattern LIKE_A_CARD = Pattern.compile("[1-9][0-9]{15,}");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** A card number, then the separator of track 2 or track 1, as text or as the hex of BCD. */
    private static final Pattern TRACK =
            Pattern.compile("([0-9]{13,19})(?:[=D][0-9]{4}[0-9=D]*|\\^[^^]{0,26}\\^[0-9]*)");

    private Shown() {}

    static String withoutTracks(String value) {
        return TRACK.matcher(value).replaceAll("$1" + HIDDEN);
    }

    static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static String card(String number) {
        if (number.length() < SHORTEST_CARD) {
            return "*".repeat(number.length());
        }
        return number.substring(0, ISSUER_DIGITS)
                + "*".repeat(number.length() - ISSUER_DIGITS - LAST_DIGITS)
                + number.substring(number.length() - LAST_DIGITS);
    }

    static String freeForm(String value) {
        return LIKE_A_CARD.matcher(value).replaceAll(number -> card(number.group()));
    }

    /** Without its padding, and with nothing that a terminal would obey. */
    static String text(byte[] bytes) {
        return UNPRINTABLE
                .matcher(new String(bytes, GB18030))
                .replaceAll(control -> Matcher.quoteReplacement(
                        String.format(Locale.ROOT, "\\u%04X", control.group().codePointAt(0))))
                .stripTrailing();
    }

    /** Printable ASCII as it is, and anything else as hex. */
    static String textOrHex(byte[] bytes) {
        for (byte b : bytes) {
            if (b < ' ' || b > '~') {
                return HEX.formatHex(bytes);
            }
        }
        return text(bytes);
    }

    /** Digits of fen, perhaps after C for credit or D for debit. */
    static BigDecimal yuan(String amount) {
        BigDecimal yuan =
                new BigDecimal("0" + amount.replace("C", "").replace("D", "").strip()).movePointLeft(2);
        return amount.startsWith("D") ? yuan.negate() : yuan;
    }

    static String bytes(int count) {
        return count + (count == 1 ? " byte" : " bytes");
    }
}
