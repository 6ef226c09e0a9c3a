package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.Stamp;
import org.agrona.concurrent.UnsafeBuffer;

/** Describes a terminal's operation by the message that its member would have sent for it, so that it clears as one. */
final class GrantMessages {
    /** Local and suburban passenger transport. */
    private static final int MERCHANT_TYPE = 4111;

    private static final int YUAN = 156;
    private static final long TRANSMISSION_TIMES = 10_000_000_000L;

    private final Roster roster;
    private final MessageWriter writer = new MessageWriter();
    private final Message message = new Message();

    GrantMessages(Roster roster) {
        this.roster = roster;
    }

    /** Good until the next. An agent's terminal has 12 digits, so field 42 holds them all and field 41 the last 8. */
    Message of(Grant grant) {
        Till till = grant.till();
        Kind kind = grant.deal().movement().kind();
        long acquirer = roster.code(till.acquirer());
        writer.originate(kind.type(), roster.code(Card.issuer(grant.deal().card())), acquirer, 0)
                .put(Field.PROCESSING_CODE, kind.processingCode())
                .put(Field.AMOUNT, grant.deal().amountFen())
                .putStamp(Stamp.of(grant.grantedAt() % TRANSMISSION_TIMES, (grant.id() - 1) % Stamp.MAX_TRACE + 1))
                .put(Field.MERCHANT_TYPE, MERCHANT_TYPE)
                .put(Field.CONDITION, kind.condition())
                .putInstitution(Field.ACQUIRER, acquirer)
                .putInstitution(Field.FORWARDER, acquirer)
                .put(Field.CURRENCY, YUAN);
        putLast(Field.CARD, grant.deal().number());
        putLast(Field.RETRIEVAL_REFERENCE, grant.reference());
        putLast(Field.TERMINAL, String.format("%-8s", till.terminal()));
        putLast(
                Field.MERCHANT,
                String.format("%-15s", till.protocol() == Protocol.AGENT ? "AGT" + till.terminal() : till.merchant()));
        int length = writer.finish();
        return message.wrap(writer.buffer(), 0, length);
    }

    private void putLast(Field field, String text) {
        byte[] bytes = text.getBytes(US_ASCII);
        int length = Math.min(bytes.length, field.limit());
        writer.put(field, new UnsafeBuffer(bytes), bytes.length - length, length);
    }
}
