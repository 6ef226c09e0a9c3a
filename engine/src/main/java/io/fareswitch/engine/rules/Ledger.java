package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.ClearedEncoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.ResponseCode;

/** Says what money moves. Clearing adds nothing to these facts but the fees. */
final class Ledger {
    private final RecordWriter facts;

    Ledger(RecordWriter facts) {
        this.facts = facts;
    }

    /** Whose files show an entry. */
    enum Shown {
        TO_BOTH,
        /** The acquirer was never told of the approval. */
        TO_ISSUER_ONLY
    }

    void clear(Transaction approved, short response, Shown shown) {
        facts.add(entry(approved, shown)
                .beforeFen(0)
                .afterFen(approved.approvedFen())
                .response(response)
                .evidence(Evidence.REQUEST));
    }

    /** Takes an approval back, by the reversal that has just been stored. */
    void reverse(Transaction original, Shown shown) {
        facts.add(entry(original, shown)
                .beforeFen(original.approvedFen())
                .afterFen(0)
                .response(ResponseCode.APPROVED)
                .evidence(Evidence.ADVICE));
    }

    private ClearedEncoder entry(Transaction transaction, Shown shown) {
        return facts.cleared()
                .transaction(transaction.number())
                .authorisation(transaction.authorisation())
                .day(transaction.day())
                .acquirer((short) transaction.acquirer())
                .issuer((short) transaction.issuer())
                .kind(transaction.kind().code())
                .issuerOnly(RecordWriter.flag(shown == Shown.TO_ISSUER_ONLY));
    }
}
