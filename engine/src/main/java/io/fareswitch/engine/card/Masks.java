package io.fareswitch.engine.card;

/** What may be shown of a holder or a card. The register keeps no more of a holder than this. */
public final class Masks {
    private static final int MOST_STARS = 14;
    private static final int SHOWN_AT_END = 4;
    private static final int BIN_DIGITS = 6;

    private Masks() {}

    /** The first character, unless it is the only one. */
    public static String name(String name) {
        int[] all = visible(name);
        return all.length < 2 ? stars(all.length) : Character.toString(all[0]) + stars(Math.min(all.length - 1, 3));
    }

    /** The last four characters, unless they are half of it or more. */
    public static String identity(String number) {
        int[] all = visible(number);
        return all.length <= 2 * SHOWN_AT_END
                ? stars(all.length)
                : stars(all.length - SHOWN_AT_END) + new String(all, all.length - SHOWN_AT_END, SHOWN_AT_END);
    }

    /** The last four digits, and the first six of a number that has a BIN. */
    public static String number(String number) {
        int first = number.length() > BIN_DIGITS + SHOWN_AT_END + 2 ? BIN_DIGITS : 0;
        int hidden = Math.max(0, number.length() - first - SHOWN_AT_END);
        return number.substring(0, first) + stars(hidden) + number.substring(first + hidden);
    }

    private static int[] visible(String text) {
        return text.strip()
                .codePoints()
                .filter(each -> !Character.isISOControl(each) && Character.getType(each) != Character.FORMAT)
                .toArray();
    }

    private static String stars(int count) {
        return "*".repeat(Math.min(count, MOST_STARS));
    }
}
