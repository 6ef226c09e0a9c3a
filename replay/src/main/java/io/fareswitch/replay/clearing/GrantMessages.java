package io.fareswitch.replay.clearing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.Stamp;
import io.fareswitch.replay.entry.Particulars;
import org.agrona.concurrent.UnsafeBuffer;

/** Describes a terminal's operation by the message that its member would have sent for it, so that it clears as one. */
final class GrantMessages {
    private static final int YUAN = 156;

    private final Roster roster;
    private final MessageWriter writer = new MessageWriter();
    private final Message message = new Message();

    GrantMessages(Roster roster) {
        this.roster = roster;
    }

    /** Good until the next. */
    Message of(Grant grant) {
        Particulars said = Particulars.of(grant);
        Kind kind = grant.deal().movement().kind();
        long acquirer = roster.code(grant.till().acquirer());
        writer.originate(kind.type(), roster.code(Card.issuer(grant.deal().card())), acquirer, 0)
                .put(Field.PROCESSING_CODE, kind.processingCode())
                .put(Field.AMOUNT, grant.deal().amountFen())
                .putStamp(Stamp.of(Long.parseLong(said.time()), Long.parseLong(said.trace())))
                .put(Field.MERCHANT_TYPE, Long.parseLong(said.merchantType()))
                .put(Field.CONDITION, kind.condition())
                .putInstitution(Field.ACQUIRER, acquirer)
                .putInstitution(Field.FORWARDER, acquirer)
                .put(Field.CURRENCY, YUAN);
        put(Field.CARD, said.card());
        put(Field.RETRIEVAL_REFERENCE, said.reference());
        put(Field.TERMINAL, String.format("%-8s", said.terminal()));
        put(Field.MERCHANT, String.format("%-15s", said.merchant()));
        int length = writer.finish();
        return message.wrap(writer.buffer(), 0, length);
    }

    private void put(Field field, String text) {
        byte[] bytes = text.getBytes(US_ASCII);
        writer.put(field, new UnsafeBuffer(bytes), 0, bytes.length);
    }
}
