package io.fareswitch.replay.clearing;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.AdmittedDecoder;
import io.fareswitch.engine.schema.AdviceStoredDecoder;
import io.fareswitch.engine.schema.ReducedDecoder;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.StatusChangedDecoder;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import org.agrona.DirectBuffer;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.Long2ObjectHashMap;

/** What later happened to a day's transactions. Like {@link Hindsight}, it holds the exceptions alone. */
final class Sequels implements FactListener {
    private static final long NOTHING = -1;

    private final Long2ObjectHashMap<Status> statuses = new Long2ObjectHashMap<>();
    private final Long2LongHashMap reasons = new Long2LongHashMap(NOTHING);
    private final Message message = new Message();
    private final DirectBuffer body;

    /** The view is kept on the body of the record that is being heard. */
    Sequels(DirectBuffer body) {
        this.body = body;
    }

    Status statusOf(long transaction, Status concluded) {
        return statuses.getOrDefault(transaction, concluded);
    }

    /** Of its last reversal; 0 for none. */
    int reasonOf(long transaction) {
        return (int) Math.max(0, reasons.get(transaction));
    }

    @Override
    public void onStatusChanged(StatusChangedDecoder fact) {
        statuses.put(fact.transaction(), fact.status());
    }

    @Override
    public void onReduced(ReducedDecoder fact) {
        statuses.put(fact.transaction(), fact.status());
    }

    @Override
    public void onAdmitted(AdmittedDecoder fact) {
        if (fact.kind() == Kind.REVERSAL.code()) {
            onReversal(fact.original(), body);
        }
    }

    @Override
    public void onAdviceStored(AdviceStoredDecoder fact, DirectBuffer frame) {
        onReversal(fact.transaction(), frame);
    }

    private void onReversal(long transaction, DirectBuffer frame) {
        if (message.wrap(frame, 0, frame.capacity()).type() == MessageType.REVERSAL) {
            reasons.put(transaction, Math.max(0, Detail.REASON.numberIn(message)));
        }
    }
}
