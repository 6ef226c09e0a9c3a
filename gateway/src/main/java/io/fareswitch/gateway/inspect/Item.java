package io.fareswitch.gateway.inspect;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One field, fit to be shown.
 *
 * @param field its number in the standard, such as 60.2.5
 * @param meaning what the value stands for, or empty
 * @param yuan the value as money, if it is an amount in a file
 * @param offset where it begins in its frame or record, length prefix included
 */
public record Item(
        String field,
        String name,
        String value,
        String meaning,
        @Nullable BigDecimal yuan,
        int offset) {
    /** The offset of a remark, which stands for no bytes. */
    public static final int NOWHERE = -1;

    /** Names come from layouts, so there are few. */
    private static final Map<String, String> KEYS = new ConcurrentHashMap<>();

    Item(String field, String name, String value, String meaning) {
        this(field, name, value, meaning, null, NOWHERE);
    }

    Item at(int place) {
        return new Item(field, name, value, meaning, yuan, place);
    }

    /** Empty for a remark. */
    public String offsetText() {
        return offset == NOWHERE ? "" : String.valueOf(offset);
    }

    /** Its name as a JSON key or a CSV heading. */
    String key() {
        return KEYS.computeIfAbsent(
                name, words -> words.toLowerCase(Locale.ROOT).replace("'", "").replaceAll("[^a-z0-9]+", "_"));
    }
}
