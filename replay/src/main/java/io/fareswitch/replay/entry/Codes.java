package io.fareswitch.replay.entry;

import io.fareswitch.engine.schema.Flaw;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** What response codes, reason codes and disputes' types mean, from {@code codes.properties}. */
public final class Codes {
    private static final Properties WORDS = new Properties();
    private static final Map<Enum<?>, String> NAMES = new ConcurrentHashMap<>();

    static {
        try (InputStream in = Codes.class.getResourceAsStream("codes.properties")) {
            WORDS.load(Objects.requireNonNull(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Codes() {}

    /** The table is a field's number. Empty for a code that it lacks. */
    public static String meaning(String table, Object code) {
        return WORDS.getProperty(table + "." + code, "");
    }

    /** Such as "51 (not enough money)". */
    public static String response(String code) {
        return explained("39", code);
    }

    /** Such as "4361 (the centre timed out)". */
    public static String reason(int code) {
        return explained("60.1", code);
    }

    /** Such as "2001 (credit adjustment)". */
    public static String dispute(int type) {
        return explained("dispute", type);
    }

    /** Why a ride is held or rejected; empty for no flaw. */
    public static String flaw(Flaw flaw) {
        return switch (flaw) {
            case FORMAT -> "the record is malformed";
            case DUPLICATE -> "the same ride has come before";
            case NO_ISSUER -> "no member issues the card";
            case WRONG_TAC -> "its TAC is not the one that the card would give";
            case BLACKLISTED -> "the card was on the blacklist by then";
            case OUT_OF_DATE -> "its date is too old or too far ahead";
            case NOT_PAID_BY_CHIP -> "no chip approved it";
            default -> "";
        };
    }

    /** A constant's name in lower case, such as "cash load" or "timed out". */
    public static String words(Enum<?> constant) {
        return NAMES.computeIfAbsent(
                constant,
                each -> each.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("pre auth", "pre-auth"));
    }

    private static String explained(String table, Object code) {
        String meaning = meaning(table, code);
        return code + (meaning.isEmpty() ? "" : " (" + meaning + ")");
    }
}
