package io.fareswitch.gateway.demo;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes one city's messages, each in bytes of its own and with its MAC. */
final class Messages {
    private static final Charset GB18030 = Charset.forName("GB18030");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMddHHmmss", Locale.ROOT);
    private static final long CENTRE = Institution.of(Network.CENTRE);
    private static final int LOCAL_TRANSPORT = 4111;
    private static final int CONTACTLESS_WITHOUT_PIN = 72;
    private static final String YUAN = "156";
    private static final String NO_REASON = "0000";
    private static final String TERMINAL_FAILED = "4351";

    /** Field 60.2: a contactless reader at a point of sale. */
    private static final String TERMINAL_DETAILS = "06000300000";

    private final MessageWriter writer = new MessageWriter();
    private final City city;
    private final long code;
    private final MacKey key;
    private int trace;

    Messages(City city) {
        this.city = city;
        code = Institution.of(city.id());
        key = new MacKey(city);
    }

    synchronized Message notice(int networkCode) {
        writer.originate(MessageType.NETWORK_ADVICE, CENTRE, code, 0).put(Field.NETWORK_CODE, networkCode);
        return stampAndSeal();
    }

    synchronized Message purchase(String card, long fareFen) {
        writer.originate(MessageType.FINANCIAL, CENTRE, code, 0)
                .put(Field.PROCESSING_CODE, 0)
                .put(Field.AMOUNT, fareFen)
                .put(Field.MERCHANT_TYPE, LOCAL_TRANSPORT)
                .put(Field.ENTRY_MODE, CONTACTLESS_WITHOUT_PIN)
                .put(Field.CONDITION, 0)
                .putInstitution(Field.ACQUIRER, code)
                .put(Field.RETRIEVAL_REFERENCE, Long.parseLong(city.code) * 100_000_000 + trace + 1)
                .putBlankMac();
        put(Field.CARD, card);
        put(Field.TERMINAL, "GATE0001");
        put(Field.MERCHANT, city.code + "00041110001");
        put(Field.MERCHANT_NAME, city.chineseName);
        put(Field.CURRENCY, YUAN);
        put(Field.DETAILS, NO_REASON + TERMINAL_DETAILS);
        return stampAndSeal();
    }

    synchronized Message reversalOf(Message purchase) {
        writer.originate(MessageType.REVERSAL, CENTRE, code, 0).copy(purchase, FieldSet.ALL);
        put(Field.DETAILS, TERMINAL_FAILED + TERMINAL_DETAILS);
        put(Field.ORIGINAL, identity(purchase));
        return stampAndSeal();
    }

    synchronized Message answer(Message request, String response) {
        writer.answer(request, CENTRE, code, 0)
                .copy(request, FieldSet.ALL.without(Field.ENTRY_MODE, Field.MERCHANT_NAME))
                .putResponse(ResponseCode.of(response));
        if (request.type() == MessageType.FINANCIAL && response.equals("00")) {
            put(Field.AUTHORISATION, request.text(Field.TRACE));
        }
        return seal(finish());
    }

    /** The same message with another amount, as one who lacks the key would leave it. */
    synchronized Message altered(Message message, long amountFen) {
        writer.amend(message).copy(message, FieldSet.ALL).put(Field.AMOUNT, amountFen);
        return finish();
    }

    boolean isAuthentic(Message message) {
        return !MessageType.carriesMac(message.type()) || key.of(message).equals(message.text(Field.MAC));
    }

    /** A purchase as field 90 of its reversal names it. */
    static String identity(Message purchase) {
        return "0200" + purchase.text(Field.TRACE) + purchase.text(Field.TRANSMISSION_TIME)
                + padded(purchase.text(Field.ACQUIRER)) + padded(purchase.text(Field.FORWARDER));
    }

    static Message of(byte[] bytes) {
        return new Message().wrap(new UnsafeBuffer(bytes), 0, bytes.length);
    }

    private static String padded(String institution) {
        return "0".repeat(Institution.MAX_DIGITS - institution.length()) + institution;
    }

    private void put(Field field, String text) {
        int spaces = field.prefix() == 0 ? field.limit() - text.getBytes(GB18030).length : 0;
        byte[] bytes = (text + " ".repeat(spaces)).getBytes(GB18030);
        writer.put(field, new UnsafeBuffer(bytes), 0, bytes.length);
    }

    private Message stampAndSeal() {
        put(Field.TRANSMISSION_TIME, LocalDateTime.now(Network.ZONE).format(TIME));
        writer.put(Field.TRACE, ++trace).putInstitution(Field.FORWARDER, code);
        return seal(finish());
    }

    private Message seal(Message message) {
        if (!message.has(Field.MAC)) {
            return message;
        }
        writer.amend(message).copy(message, FieldSet.ALL);
        put(Field.MAC, key.of(message));
        return finish();
    }

    private Message finish() {
        byte[] bytes = new byte[writer.finish()];
        writer.buffer().getBytes(0, bytes);
        return of(bytes);
    }
}
