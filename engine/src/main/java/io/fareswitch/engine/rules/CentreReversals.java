package io.fareswitch.engine.rules;

import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.ReversalReason;
import io.fareswitch.engine.wire.Stamp;
import org.agrona.concurrent.UnsafeBuffer;

/** The reversals that the centre itself sends to an issuer (JT/T table 30). */
final class CentreReversals {
    /** Worth repeating, but not worth remembering for every transaction. */
    private static final FieldSet FROM_CONTEXT =
            FieldSet.of(Field.LOCAL_TIME, Field.LOCAL_DATE, Field.HOLDER_FEE, Field.AUTHORISATION, Field.MERCHANT_NAME);

    private final Decision decision;
    private final StoreAndForward advices;
    private final Transaction namesake = new Transaction();
    private final UnsafeBuffer scratch = new UnsafeBuffer(new byte[Field.DETAILS.limit()]);

    CentreReversals(Decision decision, StoreAndForward advices) {
        this.decision = decision;
        this.advices = advices;
    }

    /** Stores a reversal. The context is the request or its answer, whichever is still at hand. */
    void reverse(Transaction original, Message context, ReversalReason reason) {
        Member issuer = decision.member(original.issuer());
        long forwarder = decision.member(original.acquirer()).code();
        long stamp = unusedStamp(original);
        MessageWriter reversal = decision.writer
                .originate(MessageType.REVERSAL, issuer.code(), decision.state.centre(), original.session())
                .copy(context, FROM_CONTEXT)
                .put(Field.AMOUNT, original.amountFen())
                .putStamp(stamp)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(original.day()))
                .putInstitution(Field.FORWARDER, forwarder)
                .putPacked(Field.CURRENCY, Requests.YUAN)
                .putInstitution(Field.RECEIVER, issuer.code())
                .putBlankMac();
        original.describeTo(reversal);
        if (original.kind() == Kind.TRANSFER_LOAD) {
            reversal.put(Field.PROCESSING_CODE, Leg.DEBIT.processingCode(original.processingCode()));
            decision.state.transactions().legsOf(original).describeTo(reversal);
        }
        if (original.authorisation() != Decision.NO_AUTHORISATION) {
            reversal.putPacked(Field.AUTHORISATION, original.authorisation());
        }
        putReason(reversal, context, reason);
        putOriginalData(reversal, original, forwarder);
        advices.store(issuer, original.number());
    }

    /** The reversal goes under the acquirer's codes, so it must not take the identity of something they sent. */
    private long unusedStamp(Transaction original) {
        long acquirerNumber = Institution.number(original.acquirerCode());
        long stamp = decision.nextStamp();
        for (int tries = 1;
                tries < Byte.MAX_VALUE
                        && decision.state.transactions().find(original.acquirer(), stamp, acquirerNumber, namesake);
                tries++) {
            stamp = decision.nextStamp();
        }
        return stamp;
    }

    private void putReason(MessageWriter reversal, Message context, ReversalReason reason) {
        int length = context.length(Field.DETAILS);
        if (length > 0) {
            scratch.putBytes(0, context.buffer(), context.offset(Field.DETAILS), length);
        }
        Digits.write(scratch, 0, Detail.REASON.length(), reason.code());
        reversal.put(Field.DETAILS, scratch, 0, Math.max(length, Detail.REASON.length()));
    }

    private void putOriginalData(MessageWriter reversal, Transaction original, long forwarder) {
        OriginalData.TYPE.write(scratch, 0, original.typeAtIssuer());
        OriginalData.TRACE.write(scratch, 0, Stamp.trace(original.stamp()));
        OriginalData.TIME.write(scratch, 0, Stamp.time(original.stamp()));
        OriginalData.ACQUIRER.write(scratch, 0, Institution.number(original.acquirerCode()));
        OriginalData.FORWARDER.write(scratch, 0, Institution.number(forwarder));
        reversal.put(Field.ORIGINAL, scratch, 0, Field.ORIGINAL.limit());
    }
}
