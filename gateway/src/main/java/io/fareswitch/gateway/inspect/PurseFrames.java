package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.MalformedException;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Frames of a purse terminal: one from its TPDU on, or any number with their lengths. */
final class PurseFrames {
    private static final byte TPDU = 0x60;
    private static final int OPERATOR_WIDTH = 16;
    private static final int TAGGED_BYTES = 6;

    private PurseFrames() {}

    static boolean begins(byte[] input) {
        return input[0] == TPDU
                || (input.length > Short.BYTES
                        && ByteBuffer.wrap(input).getChar() <= PurseCodec.LONGEST
                        && input[Short.BYTES] == TPDU);
    }

    static void read(byte[] input, Printer printer) throws IOException {
        if (input[0] == TPDU) {
            printer.print(frame(1, input));
            return;
        }
        for (int at = 0, number = 1; at < input.length; number++) {
            int start = at + Short.BYTES;
            at = start > input.length ? start : start + ByteBuffer.wrap(input).getChar(at);
            if (at > input.length) {
                throw unreadable(number, "it ends " + Shown.bytes(at - input.length) + " too soon");
            }
            printer.print(frame(number, Arrays.copyOfRange(input, start, at)));
        }
    }

    private static Entry frame(int number, byte[] bytes) {
        try {
            PurseMessage message = PurseCodec.decode(bytes);
            String type = Columns.digits(message.type(), 4);
            List<Item> items = new ArrayList<>(List.of(
                    new Item("H1", "TPDU", message.tpdu(), ""),
                    new Item("H2", "header", message.header(), "asks for: " + words(message.asked())),
                    new Item("0", "message type", type, Meanings.of("purse", type))));
            for (PurseField field : PurseField.values()) {
                if (message.has(field)) {
                    add(message, field, items);
                }
            }
            return new Entry.Frame(number, (type + " " + Meanings.of("purse", type)).strip(), items);
        } catch (MalformedException e) {
            throw new UnreadableException("frame " + number + " does not parse: " + e.getMessage(), e);
        }
    }

    private static void add(PurseMessage message, PurseField field, List<Item> items) {
        String value = message.get(field);
        byte[] bytes = message.bytes(field);
        boolean chip = field == PurseField.PURSE && bytes.length != TAGGED_BYTES;
        boolean upload = field == PurseField.BATCH_DATA && message.type() == PurseMessage.UPLOAD;
        String shown =
                switch (field) {
                    case CARD -> Shown.card(value);
                    case TRACK_2, TRACK_3, PIN, CHIP, PARAMETERS -> Shown.HIDDEN;
                    case DETAILS ->
                        Shown.textOrHex(Arrays.copyOf(bytes, Math.min(bytes.length, OPERATOR_WIDTH)))
                                + (bytes.length > OPERATOR_WIDTH ? " " + Shown.HIDDEN : "");
                    case PURSE -> chip ? "RQ" : tagged(value);
                    case BATCH_DATA -> upload ? value.substring(0, Math.min(2, value.length())) : value;
                    case BALANCE -> Shown.freeForm(Shown.textOrHex(bytes));
                    default -> Shown.textOrHex(bytes);
                };
        items.add(new Item(String.valueOf(field.number()), name(field), shown, meaning(message, field)));
        if (chip) {
            items.addAll(parts(ChipRequest.parse(bytes)));
        }
        if (upload) {
            int place = 0;
            for (OfflinePurchase purchase : OfflinePurchase.parse(value)) {
                items.add(new Item(
                        "48." + ++place,
                        "purchase",
                        Shown.card(purchase.number()),
                        yuan(purchase.amount()) + " at " + purchase.time() + ", sequence " + purchase.sequence()));
            }
        }
    }

    private static String name(PurseField field) {
        String own = Meanings.of("purse.field", field.number());
        return own.isEmpty() ? Meanings.of("field", field.number()) : own;
    }

    private static String meaning(PurseMessage message, PurseField field) {
        return switch (field) {
            case AMOUNT -> yuan(message.number(field));
            case RESPONSE -> Meanings.of("39", message.get(field));
            case CONTROL -> message.networkCode() < 0 ? "" : "batch " + message.batch();
            case PROCESSING_CODE -> {
                String step = Meanings.of("purse.family", Operation.family(message));
                yield Operation.family(message) > Operation.CONFIRMATION
                        ? step
                        : Operation.of(Operation.code(message))
                                .map(operation -> (words(operation) + " " + step).strip())
                                .orElse("");
            }
            default -> "";
        };
    }

    private static List<Item> parts(ChipRequest chip) {
        return List.of(
                new Item("58.1", "serial number", Shown.card(chip.number()), ""),
                new Item("58.2", "chip's amount", String.valueOf(chip.amount()), ""),
                new Item("58.3", "card's sequence", String.valueOf(chip.sequence()), ""),
                new Item("58.4", "balance before", String.valueOf(chip.balance()), ""),
                new Item("58.5", "transaction type", Shown.HEX.toHexDigits((byte) chip.type()), ""),
                new Item("58.6", "terminal number", Columns.digits(chip.terminal(), 12), ""),
                new Item("58.7", "terminal's time", String.valueOf(chip.time()), ""),
                new Item("58.8", "MAC1", Shown.HEX.toHexDigits(chip.mac1()), ""));
    }

    /** RP and MAC2, or TA and the TAC. */
    private static String tagged(String value) {
        return Shown.textOrHex(value.substring(0, 2).getBytes(ISO_8859_1)) + " "
                + Shown.HEX.formatHex(value.substring(2).getBytes(ISO_8859_1));
    }

    private static String yuan(long fen) {
        return Shown.yuan(String.valueOf(fen)) + " yuan";
    }

    private static String words(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static UnreadableException unreadable(int number, String why) {
        return new UnreadableException("frame " + number + " does not parse: " + why);
    }
}
