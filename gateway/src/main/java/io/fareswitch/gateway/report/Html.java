package io.fareswitch.gateway.report;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup. Text gets in only through {@link #of}, which escapes it, so that a member's name is never more than text. */
final class Html {
    static final Html NOTHING = new Html("");

    private static final Pattern SLOT = Pattern.compile("\\{}");
    /** Controls, and the marks that would turn the text after them about. */
    private static final Pattern UNSHOWN = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /**
     * Puts the values in place of each {@code {}}. Markup goes in as it is, a fraction with two decimals, and all else
     * as text.
     */
    static Html of(String template, Object... values) {
        String[] pieces = SLOT.split(template, -1);
        if (pieces.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values for " + template);
        }
        StringBuilder markup = new StringBuilder(pieces[0]);
        for (int i = 0; i < values.length; i++) {
            markup.append(markupOf(values[i])).append(pieces[i + 1]);
        }
        return new Html(markup.toString());
    }

    static Html all(Stream<Html> parts) {
        return new Html(parts.map(part -> part.markup).collect(Collectors.joining("\n")));
    }

    private static String markupOf(Object value) {
        if (value instanceof Html html) {
            return html.markup;
        }
        if (value instanceof Double fraction) {
            return String.format(Locale.ROOT, "%.2f", fraction);
        }
        return UNSHOWN.matcher(value.toString())
                .replaceAll("\uFFFD")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    @Override
    public String toString() {
        return markup;
    }
}
