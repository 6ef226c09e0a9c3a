package io.fareswitch.gateway.text;

import io.fareswitch.engine.card.Masks;
import java.util.regex.Pattern;

/** Text with nothing in it that a terminal would obey. */
public final class Printable {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** After a letter, digits are part of a file's name. */
    private static final Pattern CARD = Pattern.compile("(?<![0-9A-Za-z])[0-9]{16,19}(?![0-9])");

    private Printable() {}

    /** For a log or the journal: one line of bounded length, with whatever looks like a card number masked. */
    public static String forRecord(String text, int most) {
        String masked = CARD.matcher(of(text)).replaceAll(card -> Masks.number(card.group()));
        return masked.length() <= most ? masked : masked.substring(0, most) + "...";
    }

    public static String of(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return CONTROL.matcher(text).replaceAll("?");
            }
        }
        return text;
    }
}
