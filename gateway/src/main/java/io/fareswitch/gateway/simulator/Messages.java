package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.replay.layout.Encodings;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes one end's messages, each in bytes of its own and with its MAC. */
public final class Messages {
    public static final String APPROVED = "00";

    // Reasons in field 60.1 that acquirers give (JT/T table 6).
    public static final int TERMINAL_FAILED = 4351;
    public static final int LATE_ANSWER = 4353;
    public static final int TIMED_OUT = 4354;
    public static final int WRONG_MAC = 4355;
    public static final int TERMINAL_UNREACHED = 4356;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("MMddHHmmss", Locale.ROOT);
    private static final int LOCAL_TRANSPORT = 4111;
    private static final int CONTACTLESS_WITHOUT_PIN = 72;
    private static final String YUAN = "156";
    private static final String NO_REASON = "0000";

    /** Field 60.2: a contactless reader at a point of sale. */
    private static final String TERMINAL_DETAILS = "06000300000";

    private final MessageWriter writer = new MessageWriter();
    private final Party party;
    private final long own;
    private final long other;
    private final MacKey key;
    private int trace;

    /**
     * One end of a link.
     *
     * @param other the id of the other end
     * @param city four digits, with which its references and its merchant's number begin
     * @param merchant the name in field 43
     */
    public record Party(String id, String other, String city, String merchant, ClearKey macKey, ZoneId zone) {}

    public Messages(Party party, int lastTrace) {
        this.party = party;
        own = Institution.of(party.id);
        other = Institution.of(party.other);
        key = new MacKey(party.macKey);
        trace = lastTrace;
    }

    /** Its trace numbers begin anywhere, so that two runs in one second do not repeat each other. */
    public static Messages of(Party party) {
        return new Messages(party, ThreadLocalRandom.current().nextInt(Stamp.MAX_TRACE / 2));
    }

    public synchronized Message notice(int networkCode) {
        writer.originate(MessageType.NETWORK_ADVICE, other, own, 0).put(Field.NETWORK_CODE, networkCode);
        return stampAndSeal();
    }

    public Message purchase(String card, long fen) {
        return request(Kind.PURCHASE, card, fen);
    }

    /** A request or an advice. An inquiry has no amount. */
    public synchronized Message request(Kind kind, String card, long fen) {
        writer.originate(kind.type(), other, own, 0)
                .put(Field.PROCESSING_CODE, kind.processingCode())
                .put(Field.MERCHANT_TYPE, LOCAL_TRANSPORT)
                .put(Field.ENTRY_MODE, CONTACTLESS_WITHOUT_PIN)
                .put(Field.CONDITION, Math.max(0, kind.condition()))
                .putInstitution(Field.ACQUIRER, own)
                .put(Field.RETRIEVAL_REFERENCE, Long.parseLong(party.city) * 100_000_000 + trace + 1)
                .putBlankMac();
        if (!kind.isInquiry()) {
            writer.put(Field.AMOUNT, fen);
        }
        put(Field.CARD, card);
        put(Field.TERMINAL, "GATE0001");
        put(Field.MERCHANT, party.city + "00041110001");
        put(Field.MERCHANT_NAME, party.merchant);
        put(Field.CURRENCY, YUAN);
        put(Field.DETAILS, NO_REASON + TERMINAL_DETAILS);
        return stampAndSeal();
    }

    /** A void, a completion or a refund of the whole of an approved request. */
    public Message following(Kind kind, Message original, Message approval) {
        Message next = with(
                request(kind, original.text(Field.CARD), original.number(Field.AMOUNT)),
                Field.ORIGINAL,
                identity(original));
        return approval.has(Field.AUTHORISATION)
                ? with(next, Field.AUTHORISATION, approval.text(Field.AUTHORISATION))
                : next;
    }

    public synchronized Message reversalOf(Message original, int reason) {
        writer.originate(MessageType.REVERSAL, other, own, 0).copy(original, FieldSet.ALL);
        put(Field.DETAILS, reason + TERMINAL_DETAILS);
        put(Field.ORIGINAL, identity(original));
        return stampAndSeal();
    }

    public synchronized Message answer(Message request, String response) {
        writer.answer(request, other, own, 0)
                .copy(
                        request,
                        FieldSet.ALL.without(
                                Field.ENTRY_MODE, Field.MERCHANT_NAME, Field.PIN, Field.PRIVATE_DATA, Field.CHIP_DATA))
                .putResponse(ResponseCode.of(response));
        if (request.type() <= MessageType.FINANCIAL && response.equals(APPROVED)) {
            put(Field.AUTHORISATION, request.text(Field.TRACE));
        }
        return seal(finish());
    }

    /** The same message with another value in a field, and the MAC that suits it. */
    public synchronized Message with(Message message, Field field, String text) {
        return seal(tampered(message, field, text));
    }

    /** As one who lacks the key would leave it. */
    public synchronized Message tampered(Message message, Field field, String text) {
        writer.amend(message).copy(message, FieldSet.ALL);
        put(field, text);
        return finish();
    }

    public Message withWrongMac(Message message) {
        String mac = message.text(Field.MAC);
        return tampered(message, Field.MAC, (mac.charAt(0) == '0' ? "1" : "0") + mac.substring(1));
    }

    public boolean isAuthentic(Message message) {
        return !MessageType.carriesMac(message.type())
                || (message.has(Field.MAC) && key.of(message).equals(message.text(Field.MAC)));
    }

    /** A request, or its answer, as field 90 of its reversal names it. */
    public static String identity(Message message) {
        return String.format(Locale.ROOT, "%04d", MessageType.requestOf(message.type()))
                + message.text(Field.TRACE)
                + message.text(Field.TRANSMISSION_TIME)
                + padded(message, Field.ACQUIRER)
                + padded(message, Field.FORWARDER);
    }

    /** Whether it is of the type, time and trace number of an answer to the request. */
    public static boolean answers(Message answer, Message request) {
        return answer.type() == MessageType.answerTo(request.type())
                && answer.agreesWith(request, Field.TRACE)
                && answer.agreesWith(request, Field.TRANSMISSION_TIME);
    }

    public static String amount(long fen) {
        return String.format(Locale.ROOT, "%012d", fen);
    }

    public static Message parse(byte[] bytes) {
        return new Message().wrap(new UnsafeBuffer(bytes), 0, bytes.length);
    }

    public static byte[] bytes(Message message) {
        byte[] bytes = new byte[message.length()];
        message.buffer().getBytes(message.offset(), bytes);
        return bytes;
    }

    private static String padded(Message message, Field field) {
        String institution = message.has(field) ? message.text(field) : "";
        return "0".repeat(Institution.MAX_DIGITS - institution.length()) + institution;
    }

    private void put(Field field, String text) {
        int spaces = field.prefix() == 0 ? field.limit() - text.getBytes(Encodings.GB18030).length : 0;
        byte[] bytes = (text + " ".repeat(spaces)).getBytes(Encodings.GB18030);
        writer.put(field, new UnsafeBuffer(bytes), 0, bytes.length);
    }

    private Message stampAndSeal() {
        put(Field.TRANSMISSION_TIME, LocalDateTime.now(party.zone).format(TIME));
        trace = trace % Stamp.MAX_TRACE + 1;
        writer.put(Field.TRACE, trace).putInstitution(Field.FORWARDER, own);
        return seal(finish());
    }

    private Message seal(Message message) {
        return message.has(Field.MAC) ? tampered(message, Field.MAC, key.of(message)) : message;
    }

    private Message finish() {
        byte[] bytes = new byte[writer.finish()];
        writer.buffer().getBytes(0, bytes);
        return parse(bytes);
    }
}
