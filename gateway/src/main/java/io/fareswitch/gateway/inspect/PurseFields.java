package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.purse.wire.CardReport;
import io.fareswitch.engine.purse.wire.NetworkCodes;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.SaleDetails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/** The fields of a purse terminal's message. */
final class PurseFields {
    private static final int OPERATOR_WIDTH = 16;
    private static final int SERIAL_DIGITS = 20;

    private static final Set<PurseField> SECRET = EnumSet.of(PurseField.TRACK_2, PurseField.TRACK_3, PurseField.PIN);

    private static final List<Part> CHIP_REQUEST = List.of(
            Part.text("tag", 2),
            Part.card("card number", 10),
            Part.number("key version", 1),
            Part.number("key index", 1),
            Part.hex("algorithm", 1).explainedBy("purse.algorithm"),
            Part.fen("amount"),
            Part.hex("random or terminal's sequence number", 4),
            Part.number("card's sequence number", 2),
            Part.fen("balance before"),
            Part.hex("transaction type", 1),
            Part.bcd("terminal", 6),
            Part.bcd("date and time", 7),
            Part.hex("MAC1", 4));

    /** In these the widths count digits. */
    private static final List<Part> CONTROL = List.of(
            Part.digits("kind", 2),
            Part.digits("batch", 6),
            Part.digits("network code", 3).explainedBy("purse.60.3"));

    private static final List<Part> ORIGINAL = List.of(
            Part.digits("original batch", 6), Part.digits("original trace number", 6), Part.digits("original date", 4));
    private static final List<Part> TOTALS = List.of(
            Part.digits("debits", 12),
            Part.digits("count of debits", 3),
            Part.digits("credits", 12),
            Part.digits("count of credits", 3),
            Part.digits("result", 1).explainedBy("purse.totals"));
    private static final List<Part> PURCHASE = List.of(
            Part.digits("card number", SERIAL_DIGITS),
            Part.digits("transaction type", 2),
            Part.digits("card's sequence number", 5),
            Part.digits("amount", 10),
            Part.digits("balance after", 10),
            Part.digits("terminal", 12),
            Part.digits("terminal's sequence number", 10),
            Part.digits("date and time", 14),
            Part.digits("TAC", 10));

    private final PurseMessage message;
    private final Masking masking;
    private final List<Item> items = new ArrayList<>();

    /** Where the value of the field in hand begins. */
    private int offset;

    private PurseFields(PurseMessage message, Masking masking) {
        this.message = message;
        this.masking = masking;
    }

    static List<Item> of(PurseMessage message, Masking masking) {
        PurseFields fields = new PurseFields(message, masking);
        fields.forEach(fields::add);
        return fields.items;
    }

    /** Of a message that was read only up to a fault. */
    static List<Item> salvaged(PurseMessage message, byte[] frame, Masking masking) {
        Salvage salvage = new Salvage(
                frame, PurseCodec.SHORTEST, true, message.get(PurseField.CARD).length());
        PurseFields fields = new PurseFields(message, masking);
        fields.forEach(field -> {
            String value = message.get(field);
            if (salvage.mayShow(field.number(), fields.offset, field.bytesOf(value), value)) {
                fields.add(field);
            } else {
                fields.hide(field);
            }
        });
        return fields.items;
    }

    /** What field 3 asks for, in words; empty without one. */
    static String operation(PurseMessage message) {
        int family = Operation.family(message);
        String name = Meanings.of("purse.step", message.get(PurseField.PROCESSING_CODE));
        if (family == Operation.REQUEST || family == Operation.CONFIRMATION) {
            name = Operation.of(Operation.code(message)).map(Shown::words).orElse("unknown operation")
                    + (family == Operation.REQUEST ? "" : ", confirmation");
        }
        return name.isEmpty() || message.type() == PurseMessage.OPERATION
                ? name
                : Meanings.of("purse.type", String.format(Locale.ROOT, "%04d", message.type())) + ": " + name;
    }

    private void forEach(Consumer<PurseField> action) {
        offset = PurseCodec.SHORTEST;
        for (PurseField field : PurseField.values()) {
            if (message.has(field)) {
                offset += field.prefixBytes();
                action.accept(field);
                offset += field.bytesOf(message.get(field));
            }
        }
    }

    private void add(PurseField field) {
        String value = message.get(field);
        byte[] bytes = message.bytes(field);
        if (SECRET.contains(field) || (field == PurseField.PARAMETERS && !isAboutParameters())) {
            hide(field);
            return;
        }
        switch (field) {
            case CARD -> add(field, masking.card(value), "");
            case AMOUNT -> add(field, value, Shown.yuan(value) + " yuan");
            case RESPONSE -> add(field, Shown.text(bytes), meaningOfResponse(value));
            case MAC -> add(field, Shown.textOrHex(bytes), "");
            case BATCH_DATA -> addBatch(value);
            case CHIP -> {
                add(field, "", Shown.bytes(bytes.length));
                items.addAll(ChipData.items(bytes, offset, masking));
            }
            case PURSE -> addPurse(bytes);
            case CONTROL, ORIGINAL -> {
                add(field, value, "");
                split(field.number() + ".", value, 0, field == PurseField.CONTROL ? CONTROL : ORIGINAL);
            }
            case DETAILS -> addDetails(bytes);
            case BALANCE, PARAMETERS -> add(field, masking.freeForm(Shown.text(bytes)), "");
            default -> add(field, Shown.text(bytes), "");
        }
    }

    /** Otherwise field 62 holds keys. */
    private boolean isAboutParameters() {
        return message.networkCode() == NetworkCodes.PARAMETERS
                || message.networkCode() == NetworkCodes.PARAMETERS_TAKEN;
    }

    private static String meaningOfResponse(String code) {
        String own = Meanings.of("purse.39", code);
        return own.isEmpty() ? Meanings.of("39", code) : own;
    }

    private void addBatch(String digits) {
        int width = Part.width(PURCHASE);
        if (message.type() == PurseMessage.UPLOAD && digits.length() % width == 2) {
            add(PurseField.BATCH_DATA, digits.substring(0, 2), "purchases");
            for (int at = 2; at < digits.length(); at += width) {
                split("48." + (at / width + 1) + ".", digits, at, PURCHASE);
            }
        } else if (message.type() / 100 == PurseMessage.SETTLEMENT / 100) {
            add(PurseField.BATCH_DATA, "", digits.length() + " digits");
            split("48.", digits, 0, TOTALS);
        } else {
            add(PurseField.BATCH_DATA, masking.freeForm(digits), "");
        }
    }

    private void split(String prefix, String digits, int from, List<Part> parts) {
        int at = from;
        for (int i = 0; i < parts.size() && at + parts.get(i).width() <= digits.length(); i++) {
            Part part = parts.get(i);
            String value = digits.substring(at, at + part.width());
            String shown = part.width() == SERIAL_DIGITS ? masking.card(value.replaceFirst("^0", "")) : value;
            items.add(new Item(prefix + (i + 1), part.name(), shown, Meanings.of(part.codes(), value))
                    .at(offset + at / 2));
            at += part.width();
        }
    }

    private void addPurse(byte[] bytes) {
        String tag = new String(bytes, 0, Math.min(2, bytes.length), ISO_8859_1);
        List<Part> parts = switch (tag) {
            case "RP" -> List.of(Part.text("tag", 2), Part.hex("MAC2", Integer.BYTES));
            case "TA" -> List.of(Part.text("tag", 2), Part.hex("TAC", Integer.BYTES));
            default -> CHIP_REQUEST;
        };
        Cursor in = new Cursor(bytes, masking);
        try {
            in.read("58.", parts);
            in.requireEnd();
            add(PurseField.PURSE, "", Shown.bytes(bytes.length));
            in.items().forEach(item -> items.add(item.at(offset + item.offset())));
        } catch (UnreadableException e) {
            add(PurseField.PURSE, Shown.HIDDEN, "within the field, " + e.getMessage());
        }
    }

    /** After the operator a sign-on has the password, and a sale goes on to the holder's identity. */
    private void addDetails(byte[] bytes) {
        int family = Operation.family(message);
        int open = bytes.length;
        if (message.type() == PurseMessage.MANAGEMENT) {
            open = OPERATOR_WIDTH;
        } else if (family == Operation.RETURN || family == Operation.EXCHANGE) {
            open = OPERATOR_WIDTH + 1 + CardReport.WIDTH;
        } else if (message.isRequest() || message.has(PurseField.PROCESSING_CODE)) {
            open = SaleDetails.HOLDER_AT;
        }
        open = Math.min(open, bytes.length);
        add(PurseField.DETAILS, masking.freeForm(Shown.text(Arrays.copyOf(bytes, open))), "");
        if (open < bytes.length) {
            String name = message.type() == PurseMessage.MANAGEMENT ? "password" : "holder's details";
            items.add(new Item("63.2", name, Shown.HIDDEN, Shown.bytes(bytes.length - open)).at(offset + open));
        }
    }

    private void hide(PurseField field) {
        add(field, Shown.HIDDEN, Shown.bytes(field.bytesOf(message.get(field))));
    }

    private void add(PurseField field, String value, String meaning) {
        String own = Meanings.of("purse.field", field.number());
        String name = own.isEmpty() ? Meanings.of("field", field.number()) : own;
        items.add(new Item(String.valueOf(field.number()), name, value, meaning).at(offset - field.prefixBytes()));
    }
}
