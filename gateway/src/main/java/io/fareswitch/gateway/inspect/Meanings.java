package io.fareswitch.gateway.inspect;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.replay.entry.Codes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The names of fields and the meanings of codes, from {@code meanings.properties} and {@link Codes}. */
final class Meanings {
    private static final Properties WORDS = new Properties();
    private static final int BODY = 10_000;
    private static final int CENTRE = 20_000;

    static {
        try (InputStream in = Meanings.class.getResourceAsStream("meanings.properties")) {
            WORDS.load(Objects.requireNonNull(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Meanings() {}

    /** Empty for a code that the table lacks. */
    static String of(String table, Object code) {
        if (table.equals("stream.code")) {
            Code known = Code.of(code.toString());
            return known.text().equals(code) ? known.meaning() : "";
        }
        return WORDS.getProperty(table + "." + code, Codes.meaning(table, code));
    }

    static String field(int number) {
        String name = of("field", number);
        return "field " + number + (name.isEmpty() ? "" : " (" + name + ")");
    }

    /** JT/T annex A.3: where the fault is, which field, and what kind of fault. */
    static String reject(int code) {
        String whole = of("reject", code);
        if (!whole.isEmpty() || code >= CENTRE) {
            return whole;
        }
        int number = code % BODY / 10;
        String where = code < BODY ? "header field " + number + " (" + of("header", number) + ")" : field(number);
        return where + " " + of("fault", code % 10);
    }
}
