package io.fareswitch.engine.rules;

import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.Secrets;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes a member's message as its issuer is to get it. */
final class Relays {
    private static final FieldSet FORWARDED = FieldSet.ALL.without(Field.RESPONSE);
    private static final FieldSet WITHOUT_SECRETS = FORWARDED.without(Secrets.FIELDS);

    private final Decision decision;
    private final Transaction voided = new Transaction();
    private final UnsafeBuffer originalData = new UnsafeBuffer(new byte[Field.ORIGINAL.limit()]);

    Relays(Decision decision) {
        this.decision = decision;
    }

    /** Whether a kind is another message, or none, to a dual-message issuer (JT/T §5.1.2.2 and §6.5.2.2.2). */
    static boolean converts(Kind kind) {
        return kind.base() == Kind.PURCHASE
                || kind.base() == Kind.COMPLETION
                || kind == Kind.BALANCE_INQUIRY
                || kind == Kind.REFUND;
    }

    /** False if the issuer learns of it from a file alone. */
    static boolean reachesIssuer(Kind kind, boolean converted) {
        return converted ? kind.base() != Kind.COMPLETION && kind != Kind.REFUND : !kind.isOffline();
    }

    static boolean reachesIssuer(Transaction transaction) {
        return reachesIssuer(transaction.kind(), transaction.isConverted());
    }

    /** The event's own request. */
    void request(Transaction transaction) {
        MessageWriter request = begin(decision.event().message(), FORWARDED, transaction.issuer(), transaction);
        adapt(request, transaction);
        if (transaction.isConverted()) {
            request.type(MessageType.AUTHORISATION);
            if (decision.state.transactions().get(transaction.original(), voided)) {
                request.putPacked(Field.AUTHORISATION, voided.authorisation());
            }
        }
    }

    /** The event's own advice. */
    void advice(Transaction transaction) {
        MessageWriter advice = begin(decision.event().message(), WITHOUT_SECRETS, transaction.issuer(), transaction);
        if (transaction.kind() == Kind.FRAUD_ADVICE) {
            advice.markAsRiskAdvice()
                    .putInstitution(Field.FORWARDER, decision.sender().code());
        }
    }

    /** The event's own reversal. That of a load from another account goes to the payer alone (JT/T §5.1.3.4.2). */
    void reversal(Transaction original) {
        MessageWriter reversal = begin(decision.event().message(), WITHOUT_SECRETS, original.issuer(), original);
        adapt(reversal, original);
        if (original.kind() == Kind.TRANSFER_LOAD) {
            decision.state.transactions().legsOf(original).describeTo(reversal);
        }
    }

    /** The second leg of a load, which is about the payee's card and has no use for the payer's PIN. */
    void credit(Transaction load, Message request, Member payee) {
        begin(request, WITHOUT_SECRETS, payee.number(), load)
                .put(Field.CARD, request.buffer(), request.offset(Field.TO_ACCOUNT), request.length(Field.TO_ACCOUNT))
                .put(Field.PROCESSING_CODE, Leg.CREDIT.processingCode(load.processingCode()));
    }

    private MessageWriter begin(Message message, FieldSet fields, int member, Transaction about) {
        long receiver = decision.member(member).code();
        return decision.writer
                .relay(message, receiver, decision.state.centre(), about.session())
                .copy(message, fields)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(about.day()))
                .putInstitution(Field.RECEIVER, receiver)
                .putBlankMac();
    }

    /** Names a transaction, or the original in field 90, as the issuer knows it. */
    private void adapt(MessageWriter relay, Transaction transaction) {
        Message message = decision.event().message();
        if (transaction.kind() == Kind.TRANSFER_LOAD) {
            relay.put(Field.PROCESSING_CODE, Leg.DEBIT.processingCode(transaction.processingCode()));
        } else if (transaction.isConverted() && message.has(Field.ORIGINAL)) {
            originalData.putBytes(0, message.buffer(), message.offset(Field.ORIGINAL), Field.ORIGINAL.limit());
            OriginalData.TYPE.write(originalData, 0, MessageType.AUTHORISATION);
            relay.put(Field.ORIGINAL, originalData, 0, Field.ORIGINAL.limit());
        }
    }
}
