package io.fareswitch.engine.rules;

import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.FrameStore;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.ReversalReason;

/** How a request in flight ends: by an answer, by the lack of one, or by a failure to deliver (JT/T §5.1.3). */
final class Outcomes {
    /** So many time out in one record; the rest follow in the next. */
    private static final int MAX_EXPIRED = 64;

    private final Decision decision;
    private final State state;
    private final Ledger ledger;
    private final Relations relations;
    private final CentreReversals reversals;
    private final Transaction found = new Transaction();
    private final Message kept = new Message();
    private final Message nothing = new Message();

    Outcomes(Decision decision, Ledger ledger, Relations relations, CentreReversals reversals) {
        this.decision = decision;
        this.ledger = ledger;
        this.relations = relations;
        this.reversals = reversals;
        state = decision.state;
    }

    /** The acquirer has been told. */
    void approve(Transaction transaction, short code, long approvedFen, long authorisation) {
        decision.facts.concluded(transaction.number(), Status.APPROVED, code, approvedFen, authorisation);
        relations.onApproved(transaction);
        ledger.clear(transaction, code, Shown.TO_ALL, Evidence.REQUEST);
    }

    /** The acquirer has been told. If it was a load's credit that failed, the debit is reversed for this reason. */
    void decline(Transaction transaction, Message request, short code, ReversalReason reason) {
        if (transaction.status() == Status.CREDITING) {
            withdraw(transaction, request, code, transaction.authorisation(), reason);
        } else {
            fail(transaction, Status.DECLINED, code);
            if (transaction.hadApprovalDropped() && transaction.kind().isReversible()) {
                reversals.reverse(
                        transaction,
                        request,
                        code == ResponseCode.BAD_MAC ? ReversalReason.BAD_ANSWER_MAC : ReversalReason.LATE_ANSWER);
            }
        }
    }

    /** JT/T §5.1.3.3.6: the acquirer is declined, and an approval stands only in the issuer's file, reversed. */
    void onBadMac(Transaction transaction, Message request, Message answer) {
        short code = decision.macFailure();
        tellAcquirer(transaction, code);
        if (transaction.status() == Status.IN_FLIGHT
                && transaction.kind().isReversible()
                && ResponseCode.isApproval(ResponseCode.of(answer))) {
            withdraw(transaction, request, code, answer.packed(Field.AUTHORISATION), ReversalReason.BAD_ANSWER_MAC);
        } else {
            decline(transaction, request, code, ReversalReason.BAD_ANSWER_MAC);
        }
    }

    /**
     * JT/T figures 9, 11 and 26: the acquirer has given up or been declined, so an approval that comes now must be
     * undone. That holds whatever its MAC: a needless reversal moves no money, and a missing one leaves the holder
     * charged.
     */
    void onLateApproval(Transaction transaction, Message answer) {
        Status status = transaction.status();
        if ((status == Status.TIMED_OUT || status == Status.OVERTAKEN || status == Status.DECLINED)
                && transaction.kind().isReversible()) {
            decision.facts.statusChanged(
                    transaction.number(), status == Status.OVERTAKEN ? Status.REVERSED : Status.WITHDRAWN);
            reversals.reverse(transaction, answer, ReversalReason.LATE_ANSWER);
        }
    }

    /** JT/T figures 5, 22 and 27. */
    void onRequestUndelivered(long number) {
        if (state.transactions().get(number, found) && found.isInFlight()) {
            tellAcquirer(found, ResponseCode.ISSUER_UNAVAILABLE);
            decline(found, kept, ResponseCode.ISSUER_UNAVAILABLE, ReversalReason.UNDELIVERABLE_CREDIT);
        }
    }

    /** JT/T figures 10 and 32. A closed day takes no more entries, so there the approval stands. */
    void onApprovalUndelivered(long number) {
        if (state.transactions().get(number, found)
                && found.status() == Status.APPROVED
                && found.day() > state.days().lastClosed()
                && relations.canUndo(found)) {
            decision.facts.statusChanged(number, Status.WITHDRAWN);
            relations.onUndone(found);
            reversals.reverse(found, nothing, ReversalReason.UNDELIVERABLE_ANSWER);
            ledger.reverse(found, 0, Shown.TO_ISSUER_ONLY);
        }
    }

    /** When the oldest request in flight falls due. */
    long nextDeadlineNs() {
        return state.inFlight().firstDueNs(decision.timing().issuerTimeoutNs());
    }

    /**
     * Times out what is overdue.
     *
     * @return whether all of it is done
     */
    boolean expire() {
        FrameStore frames = state.frames();
        boolean windowOver =
                state.days().inWindow() && decision.nowNs() >= state.days().windowEndNs();
        int expired = 0;
        for (int slot = state.inFlight().first(); slot != FrameStore.NONE; ) {
            int next = frames.next(slot);
            if (isOverdue(slot)) {
                if (expired++ == MAX_EXPIRED) {
                    return false;
                }
                state.transactions().get(frames.owner(slot), found);
                timeOut(found);
            } else if (!windowOver) {
                // Only at a window's end can one be overdue behind this: the old day's load, on its second leg.
                break;
            }
            slot = next;
        }
        return true;
    }

    void timeOutIfOverdue(Transaction transaction) {
        if (transaction.isInFlight() && isOverdue(state.slotOf(transaction))) {
            timeOut(transaction);
        }
    }

    /** JT/T table 3: what the cutoff window leaves unfinished has failed too. */
    private boolean isOverdue(int slot) {
        Days days = state.days();
        return decision.nowNs()
                        >= state.frames().sinceNs(slot) + decision.timing().issuerTimeoutNs()
                || (Transaction.dayOf(state.frames().owner(slot)) < days.open()
                        && decision.nowNs() >= days.windowEndNs());
    }

    /** JT/T figures 6 to 8, 23 to 25 and 28 to 30. */
    private void timeOut(Transaction transaction) {
        tellAcquirer(transaction, ResponseCode.ISSUER_TIMED_OUT);
        if (transaction.status() == Status.CREDITING) {
            decline(transaction, kept, ResponseCode.ISSUER_TIMED_OUT, ReversalReason.TIMEOUT);
            return;
        }
        fail(transaction, Status.TIMED_OUT, ResponseCode.ISSUER_TIMED_OUT);
        if (transaction.kind().isReversible()) {
            reversals.reverse(transaction, kept, ReversalReason.TIMEOUT);
        }
    }

    private void fail(Transaction transaction, Status status, short code) {
        decision.facts.concluded(transaction.number(), status, code, 0, transaction.authorisation());
        relations.onFailed(transaction);
    }

    /** The issuer approved, and the acquirer was told otherwise. */
    private void withdraw(
            Transaction transaction, Message request, short told, long authorisation, ReversalReason reason) {
        decision.facts.concluded(transaction.number(), Status.WITHDRAWN, told, transaction.amountFen(), authorisation);
        relations.onFailed(transaction);
        ledger.clear(transaction, ResponseCode.APPROVED, Shown.TO_ISSUER_ONLY, Evidence.REQUEST);
        reversals.reverse(transaction, request, reason);
        ledger.reverse(transaction, 0, Shown.TO_ISSUER_ONLY);
    }

    /** Also leaves {@link #kept} on the transaction's request. */
    private void tellAcquirer(Transaction transaction, short code) {
        int slot = state.slotOf(transaction);
        Member acquirer = decision.member(transaction.acquirer());
        decision.concerning(transaction);
        MessageWriter answer = decision.writeAnswer(state.frames().view(slot, kept), acquirer, transaction.day(), code);
        if (transaction.kind() == Kind.TRANSFER_LOAD && code == ResponseCode.ISSUER_UNAVAILABLE) {
            Leg leg = transaction.status() == Status.CREDITING ? Leg.CREDIT : Leg.DEBIT;
            answer.putLetter(Field.TRANSIT_DATA, leg.letter());
        }
        decision.send(Role.ANSWER, acquirer, state.frames().link(slot), transaction.number());
    }
}
