package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.state.Transaction;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.Long2LongHashMap;

/**
 * What dual-message issuers are charged: only what still stands when the day closes, since their file has no record
 * for a reversal (JT/T table 62). It holds what the day's voids and reversals left, and nothing else.
 */
final class DualCharges {
    private static final long NONE = -1;

    private final LongUnaryOperator originalOfVoid;
    /** Of the transactions that were undone, in whole or in part. */
    private final Long2LongHashMap remainingFen = new Long2LongHashMap(NONE);

    /** Takes {@link Hindsight#originalOfVoid}. A void is always of its original's day and amount. */
    DualCharges(LongUnaryOperator originalOfVoid) {
        this.originalOfVoid = originalOfVoid;
    }

    void onCleared(ClearedDecoder fact) {
        boolean reversal = fact.afterFen() < fact.beforeFen();
        long voided = originalOfVoid.applyAsLong(fact.transaction());
        if (voided == Transaction.NONE) {
            if (reversal) {
                remainingFen.put(fact.transaction(), fact.afterFen());
            }
        } else if (reversal) {
            remainingFen.remove(voided);
        } else {
            remainingFen.put(voided, 0);
        }
    }

    /** Cuts an item down to what stood of it at the close. False if it makes no record. */
    boolean settle(Item item) {
        if (item.isReversal() || originalOfVoid.applyAsLong(item.transaction) != Transaction.NONE) {
            return false;
        }
        long remaining = remainingFen.get(item.transaction);
        if (remaining != NONE) {
            item.afterFen = remaining;
        }
        return item.afterFen > 0;
    }
}
