package io.fareswitch.replay.dispute;

import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.DataDirectory;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The 36 characters that name a cleared transaction (JT/T table 111). They are digits in the shape of a UUID, and a
 * member can work them out from its own files: the settlement date, then either fields 7 and 11 and the last eight
 * digits of field 33, or zeros and the centre's serial number.
 *
 * @param stamp fields 7 and 11; zero for a ride that came by file
 * @param tail the end of field 33, or the ride's serial number
 */
public record SystemReference(int day, long stamp, long tail) {
    private static final Pattern DIGITS = Pattern.compile("([0-9]{8})([0-9]{10})([0-9]{6})([0-9]{8})");
    private static final long TAILS = 100_000_000;

    public static SystemReference ofRide(int day, long serial) {
        return new SystemReference(day, 0, serial);
    }

    public static SystemReference ofMessage(int day, long time, long trace, long forwarder) {
        return new SystemReference(day, Stamp.of(time, trace), forwarder % TAILS);
    }

    /** Empty if it is not one of ours. */
    public static Optional<SystemReference> parse(String text) {
        Matcher parts = DIGITS.matcher(text.replace("-", ""));
        OptionalInt day = parts.matches() ? DataDirectory.day(parts.group(1)) : OptionalInt.empty();
        if (day.isEmpty()) {
            return Optional.empty();
        }
        long time = Long.parseLong(parts.group(2));
        long trace = Long.parseLong(parts.group(3));
        long tail = Long.parseLong(parts.group(4));
        return Optional.of(
                time == 0
                        ? ofRide(day.getAsInt(), trace * TAILS + tail)
                        : ofMessage(day.getAsInt(), time, trace, tail));
    }

    public boolean isRide() {
        return stamp == 0;
    }

    @Override
    public String toString() {
        String digits = isRide()
                ? String.format(Locale.ROOT, "%024d", tail)
                : String.format(Locale.ROOT, "%016d%08d", stamp, tail);
        return DataDirectory.date(day) + digits.replaceFirst("(....)(....)(....)", "-$1-$2-$3-");
    }
}
