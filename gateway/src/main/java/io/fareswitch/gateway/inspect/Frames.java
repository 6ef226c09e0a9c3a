package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Header;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.Syntax;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.agrona.concurrent.UnsafeBuffer;

/** Frames of the member link: one without its length prefix, or any number with theirs. */
final class Frames {
    private static final int PREFIX_DIGITS = 4;
    private static final int LONGEST_FRAME = 2048;

    /** Where each of the header's ten fields starts, and where the last ends (JT/T §6.2.2). */
    private static final int[] HEADER = {0, 1, 2, 6, 17, 28, 31, 32, 40, 41, Header.LENGTH};

    private static final int FLAGS = 2;
    private static final int DESTINATION = 4;
    private static final int SOURCE = 5;
    private static final int BATCH = 7;
    private static final int REJECT = 10;
    private static final int TEST_BIT = 0x80;

    private static final Pattern START = Pattern.compile("(0000)*([0-9]{4})?\\.|(0000)+$");

    private final FramePrinter printer;
    private final Masking masking;

    private Frames(FramePrinter printer, Masking masking) {
        this.printer = printer;
        this.masking = masking;
    }

    static boolean begin(byte[] input) {
        return START.matcher(new String(input, 0, Math.min(input.length, LONGEST_FRAME), StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    static void read(byte[] input, Masking masking, FramePrinter printer) throws IOException {
        Frames frames = new Frames(printer, masking);
        if (input[0] == Header.LENGTH) {
            frames.frame(input, "");
        } else {
            frames.stream(input);
        }
    }

    private void stream(byte[] input) throws IOException {
        for (int at = 0; at < input.length; printer.next()) {
            int start = at + PREFIX_DIGITS;
            int length = start > input.length
                    ? Digits.NOT_DIGITS
                    : (int) Digits.parse(new UnsafeBuffer(input), at, PREFIX_DIGITS);
            if (length == Digits.NOT_DIGITS) {
                throw printer.unreadable("its length, at offset " + at + " of the input, is not four ASCII digits");
            }
            at = Math.min(input.length, start + length);
            if (length == 0) {
                printer.print("idle probe", List.of(new Item("", "length", "0000", "")));
            } else if (start == at || input[start] != Header.LENGTH) {
                throw printer.unreadable(
                        "its four digits are not followed by the 46-byte header, whose first byte is 2E");
            } else if (at - start < length) {
                String cut = "its length prefix says " + Shown.bytes(length) + ", and " + (at - start) + " follow";
                frame(Arrays.copyOfRange(input, start, at), cut + ": ");
                throw printer.unreadable(cut);
            } else {
                frame(Arrays.copyOfRange(input, start, at), "");
            }
        }
    }

    private void frame(byte[] bytes, String context) throws IOException {
        if (bytes.length > LONGEST_FRAME) {
            throw printer.unreadable("it has " + Shown.bytes(bytes.length) + ", over the limit of " + LONGEST_FRAME);
        }
        Message message = wrap(bytes);
        if (message.rejectCode() > RejectCode.NONE) {
            // What a reject returns is often broken, and that is no fault of the reject.
            printer.print("reject", header(bytes));
            byte[] returned = Arrays.copyOfRange(bytes, Header.LENGTH, bytes.length);
            print(returned, "the rejected message: ");
            return;
        }
        print(bytes, "");
        Optional<String> fault = new Structure(message).fault();
        if (fault.isPresent()) {
            throw printer.unreadable(context + fault.get());
        }
    }

    private void print(byte[] bytes, String titlePrefix) throws IOException {
        Message message = wrap(bytes);
        Structure structure = new Structure(message);
        List<Item> items = new ArrayList<>(bytes.length > 0 && bytes[0] == Header.LENGTH ? header(bytes) : List.of());
        String type = String.format(Locale.ROOT, "%04d", message.type());
        if (message.type() != Digits.NOT_DIGITS && bytes.length >= structure.fieldsStart()) {
            String bitmaps = Shown.HEX.formatHex(bytes, Structure.BITMAPS, structure.fieldsStart());
            items.add(new Item("0", "message type", type, Meanings.of("type", type)).at(Header.LENGTH));
            items.add(new Item("1", "bitmaps", bitmaps, "").at(Structure.BITMAPS));
        }
        Optional<String> fault = structure.fault();
        if (fault.isPresent()) {
            items.addAll(Fields.salvaged(message, structure.fieldsStart(), masking));
            items.add(new Item("", "does not parse", "", fault.get()));
            printer.print(titlePrefix + "does not parse", items);
            return;
        }
        items.addAll(Fields.of(message, masking));
        verdict(bytes, message).ifPresent(items::add);
        printer.print(titlePrefix + type + " " + title(message, type), items);
    }

    /** Only the centre sets a request's batch number, and what the centre sends is not judged by members' rules. */
    private static Optional<Item> verdict(byte[] bytes, Message message) {
        if (!MessageType.isAnswer(message.type()) && bytes[HEADER[BATCH - 1]] != 0) {
            return Optional.empty();
        }
        int code = new Syntax(Institution.ofPadded(message.buffer(), HEADER[DESTINATION - 1]), false)
                .check(message, Institution.ofPadded(message.buffer(), HEADER[SOURCE - 1]));
        return code == RejectCode.NONE
                ? Optional.empty()
                : Optional.of(
                        new Item("", "syntax fault", String.format(Locale.ROOT, "%05d", code), Meanings.reject(code)));
    }

    private static String title(Message message, String type) {
        Kind kind = Kind.of(message);
        return kind == null || (kind != Kind.FRAUD_ADVICE && !message.has(Field.PROCESSING_CODE))
                ? Meanings.of("type", type)
                : Shown.words(kind);
    }

    private static List<Item> header(byte[] bytes) {
        List<Item> items = new ArrayList<>();
        for (int field = 1; field < HEADER.length && HEADER[field] <= bytes.length; field++) {
            byte[] part = Arrays.copyOfRange(bytes, HEADER[field - 1], HEADER[field]);
            String value = part.length == 1 ? Shown.HEX.formatHex(part) : Shown.textOrHex(part);
            String meaning = "";
            if (field == FLAGS) {
                meaning =
                        ((part[0] & TEST_BIT) == 0 ? "production" : "test") + ", version " + (part[0] & (TEST_BIT - 1));
            } else if (field == REJECT && value.matches("(?!00000)[0-9]{5}")) {
                meaning = Meanings.reject(Integer.parseInt(value));
            }
            items.add(new Item("H" + field, Meanings.of("header", field), value, meaning).at(HEADER[field - 1]));
        }
        return items;
    }

    private static Message wrap(byte[] bytes) {
        return new Message().wrap(new UnsafeBuffer(bytes), 0, bytes.length);
    }
}
