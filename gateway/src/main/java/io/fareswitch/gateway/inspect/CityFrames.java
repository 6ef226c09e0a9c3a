package io.fareswitch.gateway.inspect;

import static io.fareswitch.gateway.inspect.Part.digits;
import static io.fareswitch.gateway.inspect.Part.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Messages of the city protocol (JT/T §9.3), in one direction or both. Nothing frames them, so each is known by its
 * shape.
 */
final class CityFrames {
    private static final String TITLE = "city protocol:";

    /** A fragment of digits, or a file's bytes, is no sign of this protocol. */
    private static final Pattern START =
            Pattern.compile("(?s)[01]{4}([A-Za-z ]|\\x00)[ -~\\x00]{39}[0-9 ]{8}|[0-9]{22}$|"
                    + "([0-9]{8})?[A-Z]{2}[!-~]{8}[ -~]{29} [0-9]{8}");

    /** The first that fits is taken. */
    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "header",
                    "[01]{4}[A-Za-z \\x00]",
                    List.of(
                            digits("kind", 1).explainedBy("city.kind"),
                            digits("direction", 1).explainedBy("city.direction"),
                            digits("encrypted", 1),
                            digits("compressed", 1),
                            text("file name", 40),
                            digits("file's length", 8),
                            text("centre code", 16),
                            digits("date and time", 14),
                            text("reserved", 8),
                            text("digest", 48))),
            new Shape(
                    "file offered",
                    "[A-Z]{2}[!-~]{8}[ -~]{29} [0-9]{8}",
                    List.of(text("file name", 40), digits("file's length", 8))),
            new Shape(
                    "clock",
                    "[0-9]{8}20[0-9]{2}[01][0-9][0-3][0-9]{7}",
                    List.of(digits("centre code", 8), digits("date and time", 14))),
            new Shape("end of the file", "\\*\\*TE[O0]F\\*\\*", List.of(text("mark", 8))),
            new Shape("result", "-1|00(?![0-9]{6})", List.of(text("result", 2).explainedBy("city.result"))),
            new Shape("number", "[0-9]{8}", List.of(digits("position, or count of files", 8))));

    private static final Pattern END = Pattern.compile("\\*\\*TE[O0]F\\*\\*");

    private record Shape(String title, Pattern start, List<Part> parts) {
        Shape(String title, String start, List<Part> parts) {
            this(title, Pattern.compile(start), parts);
        }
    }

    private CityFrames() {}

    static boolean begin(byte[] input) {
        return START.matcher(new String(input, ISO_8859_1)).lookingAt();
    }

    static void read(byte[] input, FramePrinter frames) throws IOException {
        String text = new String(input, ISO_8859_1);
        boolean fileFollows = false;
        for (int at = 0; at < input.length; frames.next()) {
            Matcher end = END.matcher(text);
            if (fileFollows && end.find(at) && end.start() > at) {
                frames.print(
                        TITLE + " file", List.of(new Item("", "data", Shown.HIDDEN, Shown.bytes(end.start() - at))));
                at = end.start();
                fileFollows = false;
                continue;
            }
            Shape shape = shapeAt(text, at);
            if (shape == null || (fileFollows && input.length - at > Part.width(shape.parts) && end.hitEnd())) {
                throw frames.unreadable("the " + Shown.bytes(input.length - at) + " at offset " + at
                        + " of the input are no message, nor a file that ends with **TEOF**");
            }
            int next = Math.min(input.length, at + Part.width(shape.parts));
            Cursor in = new Cursor(Arrays.copyOfRange(input, at, next), Masking.CARDS_MASKED);
            try {
                in.read("", shape.parts);
            } catch (UnreadableException e) {
                throw frames.printBroken(TITLE, in.items(), String.valueOf(e.getMessage()));
            }
            frames.print(TITLE + " " + shape.title, in.items());
            fileFollows = shape.equals(SHAPES.get(1)) || (shape.equals(SHAPES.get(0)) && text.startsWith("00", at));
            at = next;
        }
    }

    private static @Nullable Shape shapeAt(String text, int at) {
        return SHAPES.stream()
                .filter(shape ->
                        shape.start.matcher(text).region(at, text.length()).lookingAt())
                .findFirst()
                .orElse(null);
    }
}
