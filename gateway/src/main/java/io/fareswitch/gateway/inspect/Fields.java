package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.Secrets;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The fields of a message whose structure is sound. */
final class Fields {
    /** Of the fields that a stored advice goes without, two only describe the PIN. */
    private static final FieldSet SECRET = Secrets.FIELDS.without(Field.PIN_CAPTURE, Field.SECURITY_CONTROL);

    private static final List<Subfield> DETAILS = List.of(
            new Subfield("60.1", "reason code", 4),
            new Subfield("60.2.1", "holder type", 1),
            new Subfield("60.2.2", "terminal's read capability", 1),
            new Subfield("60.2.3", "chip condition", 1),
            new Subfield("60.2.4", "reserved", 1),
            new Subfield("60.2.5", "terminal type", 2),
            new Subfield("60.2.6", "no-PIN flag", 1),
            new Subfield("60.2.7", "chip reliability", 1),
            new Subfield("60.2.8", "e-commerce indicator", 2),
            new Subfield("60.2.9", "interaction", 1),
            new Subfield("60.3.1", "special fee type", 2),
            new Subfield("60.3.2", "special fee tier", 1),
            new Subfield("60.3.3", "reserved", 3),
            new Subfield("60.3.4", "partial approval", 1),
            new Subfield("60.3.5", "initiation", 1),
            new Subfield("60.3.6", "medium", 1),
            new Subfield("60.3.7", "application type", 1),
            new Subfield("60.3.8", "account settlement type", 2),
            new Subfield("60.3.9", "account level", 1),
            new Subfield("60.3.10", "card product", 2));
    private static final List<Subfield> ORIGINAL = List.of(
            new Subfield("90.1", "original type", 4),
            new Subfield("90.2", "original trace number", 6),
            new Subfield("90.3", "original time", 10),
            new Subfield("90.4", "original acquirer", 11),
            new Subfield("90.5", "original forwarder", 11));

    private static final List<Subfield> CAUSE = List.of(new Subfield("121.1", "cause of the response", 1));

    /** JT/T table 31 gives these in order and with no widths, which 100 bytes could not hold; we part them by "|". */
    private static final List<String> TRANSIT = List.of(
            "transaction type",
            "serial number",
            "amount",
            "time",
            "status",
            "acquirer",
            "vehicle",
            "pre-authorised amount",
            "entry time",
            "exit time",
            "entry station",
            "exit station",
            "entry terminal",
            "exit terminal",
            "entry city",
            "exit city",
            "concession type",
            "concession start",
            "concession end",
            "concession count",
            "reserved");

    private final Message message;
    private final Masking masking;
    private final List<Item> items = new ArrayList<>();

    private record Subfield(String field, String name, int width) {}

    private Fields(Message message, Masking masking) {
        this.masking = masking;
        this.message = message;
    }

    static List<Item> of(Message message, Masking masking) {
        Fields fields = new Fields(message, masking);
        Stream.of(Field.values()).filter(message::has).forEach(fields::add);
        return fields.items.stream().map(fields::withoutCards).toList();
    }

    /** Of a message that was read only up to a fault. */
    static List<Item> salvaged(Message message, int fieldsStart, Masking masking) {
        byte[] whole = new byte[message.length()];
        message.buffer().getBytes(0, whole);
        Salvage salvage =
                new Salvage(whole, fieldsStart, false, message.text(Field.CARD).length());
        Fields fields = new Fields(message, masking);
        for (Field field : Stream.of(Field.values()).filter(message::has).toList()) {
            int offset = message.offset(field);
            int length = message.length(field);
            if (salvage.mayShow(
                    field.number(), offset, length, new String(whole, offset, length, StandardCharsets.ISO_8859_1))) {
                fields.add(field);
            } else {
                fields.add(field, Shown.HIDDEN, Shown.bytes(length));
            }
        }
        return fields.items;
    }

    private void add(Field field) {
        byte[] bytes = new byte[message.length(field)];
        message.buffer().getBytes(message.offset(field), bytes);
        if (isSecret(field)) {
            add(field, Shown.HIDDEN, Shown.bytes(bytes.length));
            return;
        }
        String text = Shown.text(bytes);
        switch (field) {
            case CARD, FROM_ACCOUNT, TO_ACCOUNT -> add(field, masking.card(text), "");
            case AMOUNT, HOLDER_FEE -> add(field, text, inYuan(text));
            case MAC -> add(field, Shown.textOrHex(bytes), "");
            case CHIP_DATA -> {
                add(field, "", Shown.bytes(bytes.length));
                items.addAll(ChipData.items(bytes, message.offset(field), masking));
            }
            case DETAILS -> split(field, text, bytes, DETAILS);
            case ORIGINAL -> split(field, text, bytes, ORIGINAL);
            case TRANSIT_DATA -> addTransit(field, text, bytes);
            case PRIVATE_DATA, ADDITIONAL_DATA, PURSE_DATA, SWITCHING_DATA, DESCRIPTION -> addBinary(field, bytes);
            case MERCHANT_NAME, RESPONSE_DATA, DETAIL_INQUIRY, ACQUIRER_RESERVED, ISSUER_RESERVED ->
                add(field, masking.freeForm(text), "");
            default -> add(field, text, Meanings.of(String.valueOf(field.number()), text));
        }
    }

    /** A key reset carries a long key in field 48, after "NK". */
    private boolean isSecret(Field field) {
        return SECRET.with(field).equals(SECRET)
                || (field == Field.PRIVATE_DATA
                        && (MessageType.requestOf(message.type()) == MessageType.KEY_RESET
                                || message.text(field).startsWith("NK")));
    }

    private void add(Field field, String value, String meaning) {
        items.add(new Item(String.valueOf(field.number()), Meanings.of("field", field.number()), value, meaning)
                .at(message.offset(field) - field.prefix()));
    }

    /** The hex of an ASCII card number is itself a long number, and so is masked too. */
    private void addBinary(Field field, byte[] bytes) {
        add(field, masking.freeForm(Shown.textOrHex(bytes)), Shown.bytes(bytes.length));
    }

    private void addTransit(Field field, String text, byte[] bytes) {
        String[] values = text.split("\\|", TRANSIT.size());
        split(field, masking.freeForm(text), bytes, values.length == 1 ? CAUSE : List.of());
        int at = message.offset(field);
        for (int i = 0; values.length > 1 && i < values.length; i++) {
            if (!values[i].isEmpty()) {
                items.add(new Item("121." + (i + 1), TRANSIT.get(i), masking.freeForm(values[i]), "").at(at));
            }
            at += values[i].getBytes(Shown.GB18030).length + 1;
        }
    }

    private void split(Field field, String whole, byte[] bytes, List<Subfield> parts) {
        add(field, whole, "");
        int at = 0;
        for (Subfield part : parts) {
            if (at < bytes.length) {
                String value = Shown.text(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + part.width)));
                items.add(new Item(part.field, part.name, value, Meanings.of(part.field, value))
                        .at(message.offset(field) + at));
            }
            at += part.width;
        }
    }

    private String inYuan(String amount) {
        boolean yuan = message.text(Field.CURRENCY).equals("156") && amount.matches("[CD]?[0-9]+");
        return yuan ? Shown.yuan(amount) + " yuan" : "";
    }

    /** The message's own card numbers are masked wherever else they turn up. */
    private Item withoutCards(Item item) {
        String value = item.value();
        for (Field field : List.of(Field.CARD, Field.FROM_ACCOUNT, Field.TO_ACCOUNT)) {
            String card = message.text(field);
            if (card.length() >= Shown.SHORTEST_CARD && card.chars().allMatch(c -> c >= '0' && c <= '9')) {
                value = value.replace(card, masking.card(card));
            }
        }
        return new Item(item.field(), item.name(), value, item.meaning()).at(item.offset());
    }
}
