package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.ClearedEncoder;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.ResponseCode;

/** Says what money moves. Clearing adds nothing to these facts but the fees. */
final class Ledger {
    private final Decision decision;

    Ledger(Decision decision) {
        this.decision = decision;
    }

    /** Whose files show an entry. */
    enum Shown {
        TO_ALL,
        /** The acquirer was never told of the approval, or it is the debit of a load that did not stand. */
        TO_ISSUER_ONLY
    }

    void clear(Transaction approved, short response, Shown shown, Evidence evidence) {
        if (approved.kind().clears()) {
            decision.facts.add(entry(approved, shown)
                    .beforeFen(0)
                    .afterFen(approved.approvedFen())
                    .response(response)
                    .evidence(evidence));
        }
    }

    /** Takes an approval back, but for what remains. Its reversal has just been stored, if it is to be. */
    void reverse(Transaction original, long remainingFen, Shown shown) {
        if (original.kind().clears()) {
            decision.facts.add(entry(original, shown)
                    .beforeFen(original.approvedFen())
                    .afterFen(remainingFen)
                    .response(ResponseCode.APPROVED)
                    .evidence(Relays.reachesIssuer(original) ? Evidence.ADVICE : Evidence.EVENT));
        }
    }

    private ClearedEncoder entry(Transaction transaction, Shown shown) {
        int payee = transaction.kind() == Kind.TRANSFER_LOAD
                ? decision.state.transactions().legsOf(transaction).payee()
                : Settings.NOBODY;
        return decision.facts
                .cleared()
                .transaction(transaction.number())
                .authorisation(transaction.authorisation())
                .day(transaction.day())
                .acquirer((short) transaction.acquirer())
                .issuer((short) transaction.issuer())
                .payee((short) payee)
                .kind(transaction.kind().code())
                .session((byte) transaction.session())
                .converted(RecordWriter.flag(transaction.isConverted()))
                .issuerOnly(RecordWriter.flag(shown == Shown.TO_ISSUER_ONLY));
    }
}
