package io.fareswitch.gateway.inspect;

import static io.fareswitch.gateway.inspect.Part.digits;
import static io.fareswitch.gateway.inspect.Part.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.wire.Digits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;

/** Messages of the stream protocol (JT/T §8.1.1). Offsets count from the message's type. */
final class StreamFrames {
    private static final int DIGITS = 4;
    private static final Pattern START = Pattern.compile("(0000)*+([0-7][0-9]{3})?8[0-4][01]0");
    private static final String TITLE = "file stream:";

    private static final Part NAME = text("file name", 40);
    private static final Part INSTITUTION = text("institution", 11);
    private static final Part DATE = digits("date", 8);
    private static final Part LENGTH = digits("file's length", 10);
    private static final Part CODE = text("response code", 2).explainedBy("stream.code");

    private static final List<Part> OPENING = List.of(
            NAME,
            INSTITUTION,
            DATE,
            text("compressed", 1),
            CODE,
            digits("position", 10),
            LENGTH,
            digits("file's time stamp", 10),
            digits("present time stamp", 10),
            text("reserved", 8));
    private static final List<Part> ENDING = List.of(NAME, INSTITUTION, DATE, LENGTH, CODE, text("reserved", 10));

    private StreamFrames() {}

    static boolean begin(byte[] input) {
        return START.matcher(new String(input, ISO_8859_1)).lookingAt();
    }

    static void read(byte[] input, FramePrinter frames) throws IOException {
        if (input[0] == '8') {
            message(input, frames);
            return;
        }
        for (int at = 0; at < input.length; frames.next()) {
            int start = at + DIGITS;
            int length =
                    start > input.length ? Digits.NOT_DIGITS : (int) Digits.parse(new UnsafeBuffer(input), at, DIGITS);
            if (length == Digits.NOT_DIGITS) {
                throw frames.unreadable("its length, at offset " + at + " of the input, is not four ASCII digits");
            }
            at = Math.min(input.length, start + length);
            if (length == 0) {
                frames.print("idle probe", List.of(new Item("", "length", "0000", "")));
            } else {
                message(Arrays.copyOfRange(input, start, at), frames);
            }
            if (at - start < length) {
                throw frames.unreadable(
                        "its length prefix says " + Shown.bytes(length) + ", and " + (at - start) + " follow");
            }
        }
    }

    private static void message(byte[] bytes, FramePrinter frames) throws IOException {
        Cursor in = new Cursor(bytes, Masking.CARDS_MASKED);
        String type;
        try {
            type = in.read("0", digits("message type", DIGITS).explainedBy("stream.type"));
            switch (type) {
                case "8000", "8010", "8100", "8110" -> in.read("", OPENING);
                case "8300", "8310" -> in.read("", ENDING);
                case "8200" -> block(in);
                case "8400" -> in.read("", List.of(INSTITUTION, DATE, text("reserved", 1)));
                case "8410" -> list(in);
                default -> throw new UnreadableException("the message type at offset 0 is none of the protocol's");
            }
            in.requireEnd();
        } catch (UnreadableException e) {
            throw frames.printBroken(TITLE, in.items(), String.valueOf(e.getMessage()));
        }
        frames.print(TITLE + " " + type + " " + Meanings.of("stream.type", type), in.items());
    }

    /** A block begins anywhere in a file, so its card numbers could not be found and masked. */
    private static void block(Cursor in) {
        int length = count(in.read("1", digits("length of the data", DIGITS)));
        in.read("2", Part.secret("data", length));
        if (in.left() > 0) {
            in.read("3", Part.secret("padding", in.left()));
        }
    }

    private static void list(Cursor in) {
        in.read("", List.of(INSTITUTION, text("last of the list", 1)));
        int files = count(in.read("3", digits("count of files", 2)));
        for (int file = 1; file <= files; file++) {
            in.read("4." + file + ".", List.of(NAME, LENGTH));
        }
    }

    private static int count(String digits) {
        return Integer.parseInt("0" + digits.replace(" ", ""));
    }
}
