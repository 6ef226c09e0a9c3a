package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.FeeRule;
import io.fareswitch.engine.settings.Timing;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How values are written in the file. Each method throws {@link IllegalArgumentException} saying what it wanted. */
public final class Values {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h)");
    private static final Pattern SIZE = Pattern.compile("(\\d{1,6}) ?([KMG])i?B");
    private static final Pattern CLOCK_TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)");
    private static final Pattern ADDRESS = Pattern.compile("\\[?([^\\[\\]]+)]?:(\\d{1,5})");
    private static final Pattern PERCENT = Pattern.compile("(\\d{1,3}(\\.\\d{1,4})?) ?%");
    private static final Pattern YUAN = Pattern.compile("\\d{1,10}(\\.\\d{1,2})?");
    private static final int MAX_PORT = 65_535;

    private Values() {}

    public static Duration duration(String text) {
        Matcher parts = match(DURATION, text, "a number and a unit (ms, s, m or h), such as \"30s\"");
        long count = Long.parseLong(parts.group(1));
        Duration duration = switch (parts.group(2)) {
            case "ms" -> Duration.ofMillis(count);
            case "s" -> Duration.ofSeconds(count);
            case "m" -> Duration.ofMinutes(count);
            default -> Duration.ofHours(count);
        };
        require(!duration.isZero() && duration.compareTo(Duration.ofHours(12)) <= 0, "from 1ms to 12h");
        return duration;
    }

    static long bytes(String text) {
        Matcher parts = match(SIZE, text, "a number and a unit (KB, MB or GB), such as \"256MB\"");
        return Long.parseLong(parts.group(1)) << (10 * (1 + "KMG".indexOf(parts.group(2))));
    }

    static int cutoffMinute(String text) {
        if (text.equals("manual")) {
            return Timing.MANUAL;
        }
        Matcher parts = match(CLOCK_TIME, text, "a time such as \"23:00\", or \"manual\"");
        return Integer.parseInt(parts.group(1)) * 60 + Integer.parseInt(parts.group(2));
    }

    public static InetSocketAddress address(String text) {
        Matcher parts = match(ADDRESS, text, "an address and a port, such as \"127.0.0.1:7101\"");
        int port = Integer.parseInt(parts.group(2));
        require(port <= MAX_PORT, "an address with a port up to " + MAX_PORT);
        return new InetSocketAddress(AddressBlock.literal(parts.group(1)), port);
    }

    static int partsPerMillion(String text) {
        Matcher parts = match(PERCENT, text, "a percentage with up to four decimals, such as \"0.75%\"");
        int ppm = new BigDecimal(parts.group(1)).movePointRight(4).intValueExact();
        require(ppm <= FeeRule.WHOLE_PPM, "at most 100%");
        return ppm;
    }

    public static long fen(String yuan) {
        match(YUAN, yuan, "an amount in yuan with up to two decimals, such as \"500.00\"");
        return new BigDecimal(yuan).movePointRight(2).longValueExact();
    }

    static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("must be a time zone, such as \"Asia/Shanghai\"", e);
        }
    }

    static Function<String, String> digits(int fewest, int most) {
        return text -> {
            String count = fewest == most ? String.valueOf(most) : fewest + " to " + most;
            require(text.matches("[0-9]{" + fewest + "," + most + "}"), count + " digits");
            return text;
        };
    }

    static Function<String, String> matching(String pattern, String wanted) {
        return text -> {
            require(text.matches(pattern), wanted);
            return text;
        };
    }

    static Function<String, String> oneOf(List<String> choices) {
        return text -> {
            require(choices.contains(text), "one of \"" + String.join("\", \"", choices) + "\"");
            return text;
        };
    }

    static String label(String text) {
        require(
                !text.isBlank() && text.length() <= 100 && text.chars().noneMatch(Character::isISOControl),
                "1 to 100 characters on one line");
        return text;
    }

    static void require(boolean holds, String wanted) {
        if (!holds) {
            throw new IllegalArgumentException("must be " + wanted);
        }
    }

    private static Matcher match(Pattern pattern, String text, String wanted) {
        Matcher matcher = pattern.matcher(text);
        require(matcher.matches(), wanted);
        return matcher;
    }
}
