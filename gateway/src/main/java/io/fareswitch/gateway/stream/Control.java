package io.fareswitch.gateway.stream;

import io.fareswitch.gateway.exchange.Code;
import io.fareswitch.gateway.exchange.TransferException;
import io.fareswitch.replay.layout.Mismatch;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A message that begins a transfer or ends it (JT/T tables 51 and 53).
 *
 * @param compressed Y or N
 * @param fileStamp when the file, or the part of it that has come, was written, in seconds; 0 unless resuming
 * @param nowStamp the same clock now
 */
record Control(
        String type,
        String name,
        String institution,
        String date,
        String compressed,
        String code,
        long position,
        long length,
        long fileStamp,
        long nowStamp) {
    static final String SEND = "8000";
    static final String FETCH = "8100";
    static final String END = "8300";

    /** Ten digits. */
    static final long MAX_LENGTH = 9_999_999_999L;

    private static final Pattern OPENING = Pattern.compile(
            "(?s)(8[01][01]0)(.{40})(.{11})(.{8})(.)(..)([0-9 ]{10})([0-9 ]{10})([0-9 ]{10})([0-9 ]{10}).{8}");
    private static final Pattern ENDING = Pattern.compile("(?s)(83[01]0)(.{40})(.{11})(.{8})([0-9 ]{10})(..).{10}");

    static Control opening(String type, String name, String institution, String date, boolean compressed, long length) {
        return new Control(type, name, institution, date, compressed ? "Y" : "N", "  ", 0, length, 0, 0);
    }

    /** Reads a message of one of these types. */
    static Control parse(String message, String... wanted) throws IOException {
        Matcher opening = OPENING.matcher(message);
        Matcher ending = ENDING.matcher(message);
        boolean expected = Stream.of(wanted).anyMatch(message::startsWith);
        if (expected && opening.matches()) {
            return new Control(
                    opening.group(1),
                    opening.group(2).strip(),
                    opening.group(3).strip(),
                    opening.group(4),
                    opening.group(5),
                    opening.group(6),
                    number(opening.group(7)),
                    number(opening.group(8)),
                    number(opening.group(9)),
                    number(opening.group(10)));
        }
        if (expected && ending.matches()) {
            return new Control(
                    ending.group(1),
                    ending.group(2).strip(),
                    ending.group(3).strip(),
                    ending.group(4),
                    "N",
                    ending.group(6),
                    0,
                    number(ending.group(5)),
                    0,
                    0);
        }
        throw new IOException("wanted a well-formed " + String.join(" or ", wanted) + ", found " + message.length()
                + " bytes that begin " + Mismatch.quoted(message.substring(0, Math.min(4, message.length()))));
    }

    private static long number(String digits) {
        return Long.parseLong("0" + digits.replace(" ", ""));
    }

    boolean isCompressed() {
        return compressed.equalsIgnoreCase("Y");
    }

    /** Whether it says how old its file is, as it must to resume. */
    boolean isStamped() {
        return fileStamp != 0 && nowStamp != 0;
    }

    long ageS() {
        return nowStamp - fileStamp;
    }

    Control answer(Code result) {
        String answering = type.substring(0, 2) + "10";
        return new Control(answering, name, institution, date, compressed, result.text(), 0, length, 0, 0);
    }

    /** The same, from a position in a file that is so many seconds old. */
    Control resuming(long from, long ageS) {
        long now = Instant.now().getEpochSecond();
        return new Control(type, name, institution, date, compressed, code, from, length, Math.max(1, now - ageS), now);
    }

    Control of(String newType, long bytes) {
        return new Control(
                newType,
                name,
                institution,
                date,
                compressed,
                newType.equals(type) ? code : "  ",
                position,
                bytes,
                fileStamp,
                nowStamp);
    }

    /** Throws unless it is an answer that agrees. */
    Control requireDone() throws TransferException {
        if (Code.of(code) != Code.DONE) {
            throw new TransferException(Code.of(code), name + " is refused with " + Code.of(code));
        }
        return this;
    }

    String text() {
        String start = String.format(Locale.ROOT, "%s%-40s%-11s%s", type, name, institution, date);
        return type.startsWith("83")
                ? start + String.format(Locale.ROOT, "%010d%s%10s", length, code, "")
                : start
                        + String.format(
                                Locale.ROOT,
                                "%s%s%010d%010d%010d%010d%8s",
                                compressed,
                                code,
                                position,
                                length,
                                fileStamp,
                                nowStamp,
                                "");
    }
}
