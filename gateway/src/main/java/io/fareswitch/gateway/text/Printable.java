package io.fareswitch.gateway.text;

import java.util.regex.Pattern;

/** Text with nothing in it that a terminal would obey. */
public final class Printable {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Printable() {}

    public static String of(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return CONTROL.matcher(text).replaceAll("?");
            }
        }
        return text;
    }
}
