package io.fareswitch.engine.rules;

import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.FrameStore;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.ReversalReason;

/** How a request in flight ends: by its issuer's answer, by the lack of one, or by a failure to deliver. */
final class Answers {
    /** So many time out in one record; the rest follow in the next. */
    private static final int MAX_EXPIRED = 64;

    private final Decision decision;
    private final State state;
    private final Ledger ledger;
    private final CentreReversals reversals;
    private final Transaction transaction = new Transaction();
    private final Message request = new Message();
    private final Message nothing = new Message();

    Answers(Decision decision, Ledger ledger, CentreReversals reversals) {
        this.decision = decision;
        this.ledger = ledger;
        this.reversals = reversals;
        state = decision.state;
    }

    void onAnswer(Message answer) {
        if (!findTransactionOf(answer)) {
            return;
        }
        if (transaction.status() == Status.IN_FLIGHT && isOverdue(state.slotOf(transaction))) {
            timeOut();
        }
        if (transaction.status() != Status.IN_FLIGHT) {
            onLateAnswer(answer);
        } else if (decision.event().verdict() != Verdict.AUTHENTIC) {
            onBadMac(answer);
        } else if (isConsistent(answer)) {
            pass(answer);
        }
    }

    /** An answer counts only from the member that the request went to. */
    private boolean findTransactionOf(Message answer) {
        Member acquirer = state.members().withCode(answer.institution(Field.FORWARDER));
        return acquirer != null
                && state.transactions().find(acquirer.number(), answer, transaction)
                && transaction.issuer() == decision.event().member()
                && MessageType.answerTo(transaction.kind().type()) == answer.type();
    }

    /** JT/T §5.1.3.3.2: an approval of another card or amount is dropped, and the timeout reverses it. */
    private boolean isConsistent(Message answer) {
        short code = ResponseCode.of(answer);
        return !ResponseCode.isApproval(code)
                || (code != ResponseCode.APPROVED_IN_PART
                        && (!answer.has(Field.CARD) || transaction.hasCardOf(answer))
                        && (!answer.has(Field.AMOUNT) || answer.number(Field.AMOUNT) == transaction.amountFen()));
    }

    private void pass(Message answer) {
        short code = ResponseCode.of(answer);
        boolean approved = ResponseCode.isApproval(code);
        int slot = state.slotOf(transaction);
        Member acquirer = decision.member(transaction.acquirer());
        decision.writer
                .answer(state.frames().view(slot, request), acquirer.code(), state.centre(), Decision.BATCH)
                .copy(answer, FieldSet.ALL)
                .put(Field.ACQUIRER_RESERVED, request)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(transaction.day()))
                .putBlankMac();
        decision.send(
                approved ? Role.APPROVAL : Role.ANSWER, acquirer, state.frames().link(slot), transaction.number());
        if (approved) {
            conclude(Status.APPROVED, code, transaction.amountFen(), answer.packed(Field.AUTHORISATION));
            ledger.clear(transaction, code, Shown.TO_BOTH);
        } else {
            conclude(Status.DECLINED, code, 0, Decision.NO_AUTHORISATION);
        }
    }

    /** JT/T §5.1.3.3.6: the acquirer is declined, and an approval stands only in the issuer's file, reversed. */
    private void onBadMac(Message answer) {
        short code = ResponseCode.of(answer);
        declineToAcquirer(ResponseCode.BAD_MAC);
        if (ResponseCode.isApproval(code)) {
            conclude(
                    Status.WITHDRAWN,
                    ResponseCode.BAD_MAC,
                    transaction.amountFen(),
                    answer.packed(Field.AUTHORISATION));
            ledger.clear(transaction, code, Shown.TO_ISSUER_ONLY);
            reversals.reverse(transaction, request, ReversalReason.BAD_ANSWER_MAC);
            ledger.reverse(transaction, Shown.TO_ISSUER_ONLY);
        } else {
            conclude(Status.DECLINED, ResponseCode.BAD_MAC, 0, Decision.NO_AUTHORISATION);
        }
    }

    /**
     * JT/T figures 9 and 11: the acquirer has given up, so an approval that comes now must be undone. That holds
     * whatever its MAC: a needless reversal moves no money, and a missing one leaves the holder charged.
     */
    private void onLateAnswer(Message answer) {
        Status status = transaction.status();
        if ((status == Status.TIMED_OUT || status == Status.OVERTAKEN)
                && ResponseCode.isApproval(ResponseCode.of(answer))) {
            decision.facts.statusChanged(
                    transaction.number(), status == Status.TIMED_OUT ? Status.WITHDRAWN : Status.REVERSED);
            reversals.reverse(transaction, answer, ReversalReason.LATE_ANSWER);
        }
    }

    /** JT/T figure 5. */
    void onRequestUndelivered(long number) {
        if (state.transactions().get(number, transaction) && transaction.status() == Status.IN_FLIGHT) {
            declineToAcquirer(ResponseCode.ISSUER_UNAVAILABLE);
            conclude(Status.DECLINED, ResponseCode.ISSUER_UNAVAILABLE, 0, Decision.NO_AUTHORISATION);
        }
    }

    /** JT/T figure 10. A closed day takes no more entries, so there the approval stands. */
    void onApprovalUndelivered(long number) {
        if (state.transactions().get(number, transaction)
                && transaction.status() == Status.APPROVED
                && transaction.day() > state.days().lastClosed()) {
            decision.facts.statusChanged(number, Status.WITHDRAWN);
            reversals.reverse(transaction, nothing, ReversalReason.UNDELIVERABLE_ANSWER);
            ledger.reverse(transaction, Shown.TO_ISSUER_ONLY);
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
        for (int expired = 0; expired < MAX_EXPIRED; expired++) {
            int oldest = state.inFlight().first();
            if (oldest == FrameStore.NONE || !isOverdue(oldest)) {
                return true;
            }
            state.transactions().get(state.frames().owner(oldest), transaction);
            timeOut();
        }
        return false;
    }

    /** JT/T table 3: what the cutoff window leaves unfinished has failed too. */
    private boolean isOverdue(int slot) {
        Days days = state.days();
        return decision.nowNs()
                        >= state.frames().sinceNs(slot) + decision.timing().issuerTimeoutNs()
                || (Transaction.dayOf(state.frames().owner(slot)) < days.open()
                        && decision.nowNs() >= days.windowEndNs());
    }

    /** JT/T figures 6 to 8. */
    private void timeOut() {
        declineToAcquirer(ResponseCode.ISSUER_TIMED_OUT);
        conclude(Status.TIMED_OUT, ResponseCode.ISSUER_TIMED_OUT, 0, Decision.NO_AUTHORISATION);
        reversals.reverse(transaction, request, ReversalReason.TIMEOUT);
    }

    /** Also leaves {@link #request} on the transaction's request. */
    private void declineToAcquirer(short code) {
        int slot = state.slotOf(transaction);
        Member acquirer = decision.member(transaction.acquirer());
        decision.writeAnswer(state.frames().view(slot, request), acquirer, transaction.day(), code);
        decision.send(Role.ANSWER, acquirer, state.frames().link(slot), transaction.number());
    }

    private void conclude(Status status, short code, long approvedFen, long authorisation) {
        decision.facts.concluded(transaction.number(), status, code, approvedFen, authorisation);
    }
}
