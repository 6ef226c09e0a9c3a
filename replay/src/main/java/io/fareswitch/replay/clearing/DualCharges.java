package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.ClearedDecoder;
import org.agrona.collections.Long2LongHashMap;

/**
 * What dual-message issuers are charged: only what still stands when the day closes, since their file has no record
 * for a reversal (JT/T table 62). It holds the day's voids and reversals, and nothing else.
 */
final class DualCharges {
    private static final long NONE = -1;

    private final Long2LongHashMap originalOfVoid = new Long2LongHashMap(NONE);
    /** Of the transactions that were undone, in whole or in part. */
    private final Long2LongHashMap remainingFen = new Long2LongHashMap(NONE);

    /** A void is always of its original's day and amount. */
    void onVoid(long transaction, long original) {
        originalOfVoid.put(transaction, original);
    }

    void onCleared(ClearedDecoder fact) {
        boolean reversal = fact.afterFen() < fact.beforeFen();
        long voided = originalOfVoid.get(fact.transaction());
        if (voided == NONE) {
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
        if (item.isReversal() || originalOfVoid.containsKey(item.transaction)) {
            return false;
        }
        long remaining = remainingFen.get(item.transaction);
        if (remaining != NONE) {
            item.afterFen = remaining;
        }
        return item.afterFen > 0;
    }
}
