package io.fareswitch.engine.rules;

import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Hold;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Kind;

/**
 * What a transaction does to the one that it refers to. A void or a completion takes its original as soon as it is
 * admitted, so that no second one can, and gives it back if it fails or is reversed.
 */
final class Relations {
    /** An expired hold is remembered this long, so that a late completion is told 22 and not 25. */
    private static final int DAYS_KEPT_EXPIRED = 7;

    private final Decision decision;
    private final State state;
    private final Transaction original = new Transaction();
    private final Hold hold = new Hold();

    Relations(Decision decision) {
        this.decision = decision;
        state = decision.state;
    }

    void onAdmitted(Transaction transaction) {
        Kind kind = transaction.kind();
        if (kind.isVoid()) {
            decision.facts.statusChanged(transaction.original(), Status.VOIDED);
        } else if (kind.takesHold() && state.holds().get(transaction.original(), hold)) {
            changeHold(transaction.number(), hold.heldFen());
        } else if (kind.isRefund() && state.transactions().get(transaction.original(), original)) {
            // A partial reversal stays on record, so that a further reversal is still answered with 00.
            Status status = original.status() == Status.PARTLY_REVERSED ? Status.PARTLY_REVERSED : Status.REFUNDED;
            decision.facts.reduced(original.number(), status, original.approvedFen() - transaction.amountFen());
        }
    }

    void onApproved(Transaction transaction) {
        if (transaction.kind().opensHold()) {
            int lastDay = transaction.day() + decision.timing().holdDays();
            decision.facts.holdOpened(transaction.number(), lastDay, lastDay + DAYS_KEPT_EXPIRED);
        } else if (findHoldLeftOpenBy(transaction)) {
            changeHold(Transaction.NONE, hold.heldFen());
        }
    }

    /** It was declined, timed out or reversed before an approval stood. */
    void onFailed(Transaction transaction) {
        if (transaction.kind().isVoid()) {
            decision.facts.statusChanged(transaction.original(), Status.APPROVED);
        } else if (transaction.kind().takesHold() && state.holds().get(transaction.original(), hold)) {
            changeHold(Transaction.NONE, hold.heldFen());
        }
    }

    /** False if an approval left a hold open, and something else has taken it since. */
    boolean canUndo(Transaction approved) {
        return !findHoldLeftOpenBy(approved) || hold.isOpen();
    }

    /** An approval that stood has been wholly taken back. */
    void onUndone(Transaction approved) {
        if (findHoldLeftOpenBy(approved)) {
            changeHold(approved.kind().isVoid() ? approved.original() : approved.number(), hold.heldFen());
        }
        onFailed(approved);
    }

    void onPartlyUndone(Transaction approved, long remainingFen) {
        if (findHoldLeftOpenBy(approved)) {
            changeHold(Transaction.NONE, remainingFen);
        }
    }

    /** A pre-authorisation leaves its own hold open, and the void of a completion reopens that completion's. */
    private boolean findHoldLeftOpenBy(Transaction approved) {
        if (approved.kind() == Kind.COMPLETION_VOID) {
            return state.transactions().get(approved.original(), original)
                    && state.holds().get(original.original(), hold);
        }
        return approved.kind().opensHold() && state.holds().get(approved.number(), hold);
    }

    /** A hold that is taken is remembered as long as the transaction that took it. */
    private void changeHold(long takenBy, long heldFen) {
        int tomorrow = state.days().open() + 1;
        int keepUntilDay =
                takenBy == Transaction.NONE ? Math.max(tomorrow, hold.lastDay() + DAYS_KEPT_EXPIRED) : tomorrow;
        decision.facts.holdChanged(hold.number(), takenBy, heldFen, keepUntilDay);
    }
}
