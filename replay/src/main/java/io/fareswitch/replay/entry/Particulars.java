package io.fareswitch.replay.entry;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.Flaw;
import io.fareswitch.engine.schema.Form;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.layout.Basic;
import io.fareswitch.replay.layout.Column;
import io.fareswitch.replay.layout.Encodings;
import io.fareswitch.replay.layout.Fh;
import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * What a transaction says of itself, as the clearing files repeat it: without padding, and empty where it says nothing.
 * The card numbers are whole, and the text is a member's, so both need care before they are shown.
 *
 * @param payeeCard of a load from another account, the card that is filled
 * @param reference the retrieval reference; of a city file's ride, its local serial number
 * @param time field 7, as MMDDhhmmss
 * @param institution field 32
 * @param originalTrace with the next, how it names its original
 */
public record Particulars(
        String card,
        String payeeCard,
        String reference,
        String trace,
        String time,
        String institution,
        String terminal,
        String merchant,
        String merchantName,
        String merchantType,
        long amountFen,
        String originalTrace,
        String originalTime) {

    private static final Particulars NONE = new Particulars("", "", "", "", "", "", "", "", "", "", 0, "", "");

    /** Local and suburban passenger transport. */
    private static final String TRANSPORT = "4111";

    public static Particulars of(Message message) {
        boolean related = message.has(Field.ORIGINAL);
        return new Particulars(
                text(message, Field.CARD),
                text(message, Field.TO_ACCOUNT),
                text(message, Field.RETRIEVAL_REFERENCE),
                text(message, Field.TRACE),
                text(message, Field.TRANSMISSION_TIME),
                text(message, Field.ACQUIRER),
                text(message, Field.TERMINAL),
                text(message, Field.MERCHANT),
                text(message, Field.MERCHANT_NAME),
                text(message, Field.MERCHANT_TYPE),
                message.number(Field.AMOUNT),
                related ? digits(OriginalData.TRACE.in(message), Field.TRACE) : "",
                related ? digits(OriginalData.TIME.in(message), Field.TRANSMISSION_TIME) : "");
    }

    /** An agent's terminal has 12 digits, so the merchant holds them all and the terminal the last 8. */
    public static Particulars of(Grant grant) {
        Till till = grant.till();
        return new Particulars(
                last(grant.deal().number(), Field.CARD),
                "",
                grant.reference(),
                digits((grant.id() - 1) % Stamp.MAX_TRACE + 1, Field.TRACE),
                digits(grant.grantedAt(), Field.TRANSMISSION_TIME),
                "",
                last(till.terminal(), Field.TERMINAL),
                last(till.protocol() == Protocol.AGENT ? "AGT" + till.terminal() : till.merchant(), Field.MERCHANT),
                "",
                TRANSPORT,
                grant.deal().amountFen(),
                "",
                "");
    }

    public static Particulars of(RideJudgedDecoder ride) {
        UnsafeBuffer content = new UnsafeBuffer(new byte[0]);
        ride.sbeRewind().wrapContent(content);
        return of(ride.form(), content, ride.flaw() != Flaw.FORMAT);
    }

    /** Those of the case's original. */
    public static Particulars of(CaseAdvancedDecoder step) {
        UnsafeBuffer content = new UnsafeBuffer(new byte[0]);
        step.sbeRewind().skipReference();
        step.wrapContent(content);
        return of(step.form(), content, true);
    }

    /** The columns of a malformed record may have slipped, so those wide enough to hold a card number are left out. */
    private static Particulars of(Form form, DirectBuffer record, boolean wellFormed) {
        if (record.capacity() == 0) {
            return NONE;
        }
        if (form == Form.CITY) {
            String time = text(record, Fh.DATE) + text(record, Fh.TIME);
            return new Particulars(
                    text(record, Fh.CARD),
                    "",
                    text(record, Fh.LOCAL_SERIAL),
                    "",
                    last(time, Field.TRANSMISSION_TIME),
                    "",
                    text(record, Fh.TERMINAL),
                    "",
                    "",
                    "",
                    number(record, Fh.AMOUNT),
                    "",
                    "");
        }
        boolean related = number(record, Basic.ORIGINAL_TIME) > 0;
        return new Particulars(
                text(record, Basic.CARD),
                "",
                text(record, Basic.RETRIEVAL_REFERENCE),
                text(record, Basic.TRACE),
                text(record, Basic.TIME),
                text(record, Basic.ACQUIRER),
                text(record, Basic.TERMINAL),
                wellFormed ? text(record, Basic.MERCHANT) : "",
                wellFormed ? text(record, Basic.MERCHANT_NAME) : "",
                text(record, Basic.MERCHANT_TYPE),
                number(record, Basic.AMOUNT),
                related ? text(record, Basic.ORIGINAL_TRACE) : "",
                related ? text(record, Basic.ORIGINAL_TIME) : "");
    }

    /** A dispute's lines have a trace, a time and an amount of their own, and name the step before. */
    public Particulars disputed(CaseAdvancedDecoder step) {
        return new Particulars(
                card,
                payeeCard,
                reference,
                digits(step.trace(), Field.TRACE),
                digits(step.time(), Field.TRANSMISSION_TIME),
                institution,
                terminal,
                merchant,
                merchantName,
                merchantType,
                Math.abs(step.afterFen() - step.beforeFen()),
                digits(step.previousTrace(), Field.TRACE),
                digits(step.previousTime(), Field.TRANSMISSION_TIME));
    }

    /** It keeps the card out of logs. */
    @Override
    public String toString() {
        return Masks.number(card) + " " + reference + " " + trace + " " + time;
    }

    private static String text(Message message, Field field) {
        return message.has(field) ? text(message.buffer(), message.offset(field), message.length(field)) : "";
    }

    private static String text(DirectBuffer record, Column column) {
        return holds(record, column) ? text(record, column.offset(), column.width()) : "";
    }

    private static long number(DirectBuffer record, Column column) {
        return holds(record, column) ? Math.max(0, column.numberIn(record, 0)) : 0;
    }

    private static boolean holds(DirectBuffer record, Column column) {
        return column.offset() + column.width() <= record.capacity();
    }

    private static String text(DirectBuffer buffer, int offset, int length) {
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        int high = 0;
        for (byte each : bytes) {
            high |= each;
        }
        return new String(bytes, high < 0 ? Encodings.GB18030 : StandardCharsets.ISO_8859_1).strip();
    }

    private static String digits(long value, Field field) {
        return last("0".repeat(field.limit()) + value, field);
    }

    private static String last(String text, Field field) {
        return text.substring(Math.max(0, text.length() - field.limit()));
    }
}
