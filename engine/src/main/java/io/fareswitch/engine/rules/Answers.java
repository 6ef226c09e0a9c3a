package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.ReversalReason;

/** An issuer's answer to a request: matched, judged, and passed to the acquirer or on to a load's second leg. */
final class Answers {
    /** Field 60.3.4: the terminal can take part of what it asked for. */
    private static final int PART_WELCOME = 1;

    /** The acquirer gets the payer's authorisation code, since its reversal would go to the payer. */
    private static final FieldSet FROM_PAYEE = FieldSet.ALL.without(Field.AUTHORISATION);

    private final Decision decision;
    private final State state;
    private final Outcomes outcomes;
    private final Relays relays;
    private final Transaction transaction = new Transaction();
    private final Message request = new Message();

    Answers(Decision decision, Outcomes outcomes, Relays relays) {
        this.decision = decision;
        this.outcomes = outcomes;
        this.relays = relays;
        state = decision.state;
    }

    void onAnswer(Message answer) {
        Member acquirer = state.members().withCode(answer.institution(Field.FORWARDER));
        if (acquirer == null || !state.transactions().find(acquirer.number(), answer, transaction)) {
            return;
        }
        boolean fromIssuer = isFromIssuer(answer);
        if (!fromIssuer && !isFromPayee(answer)) {
            return;
        }
        decision.concerning(transaction);
        outcomes.timeOutIfOverdue(transaction);
        if (transaction.status() == (fromIssuer ? Status.IN_FLIGHT : Status.CREDITING)) {
            onAwaited(answer);
        } else if (fromIssuer && ResponseCode.isApproval(ResponseCode.of(answer))) {
            outcomes.onLateApproval(transaction, answer);
        }
    }

    /** An answer counts only from the member that the request went to. */
    private boolean isFromIssuer(Message answer) {
        return transaction.issuer() == decision.event().member()
                && MessageType.answerTo(transaction.typeAtIssuer()) == answer.type()
                && (transaction.kind() != Kind.TRANSFER_LOAD || Leg.DEBIT.isAnsweredBy(answer));
    }

    private boolean isFromPayee(Message answer) {
        return transaction.kind() == Kind.TRANSFER_LOAD
                && state.transactions().legsOf(transaction).payee()
                        == decision.event().member()
                && MessageType.answerTo(MessageType.FINANCIAL) == answer.type()
                && Leg.CREDIT.isAnsweredBy(answer);
    }

    private void onAwaited(Message answer) {
        short code = ResponseCode.of(answer);
        state.frames().view(state.slotOf(transaction), request);
        if (!decision.isAuthentic()) {
            outcomes.onBadMac(transaction, request, answer);
        } else if (!ResponseCode.isApproval(code)) {
            pass(answer, Role.ANSWER);
            outcomes.decline(transaction, request, code, ReversalReason.CREDIT_DECLINED);
        } else if (isConsistent(answer, code)) {
            onApproval(answer, code);
        } else {
            decision.facts.approvalDropped(transaction.number());
        }
    }

    /** JT/T §5.1.3.3.2: an approval of another card or amount is dropped, and reversed however the request fails. */
    private boolean isConsistent(Message answer, short code) {
        Kind kind = transaction.kind();
        long amountFen = answer.number(Field.AMOUNT);
        boolean sameCard = !answer.has(Field.CARD)
                || transaction.hasCardOf(answer)
                || (transaction.status() == Status.CREDITING
                        && answer.number(Field.CARD) == request.number(Field.TO_ACCOUNT));
        boolean rightAmount = code == ResponseCode.APPROVED_IN_PART
                ? kind.isDivisible()
                        && Detail.PARTIAL_APPROVAL.numberIn(request) == PART_WELCOME
                        && amountFen > 0
                        && amountFen <= transaction.amountFen()
                : kind.isInquiry() || !answer.has(Field.AMOUNT) || amountFen == transaction.amountFen();
        return sameCard
                && rightAmount
                && (!kind.opensHold() || state.holds().canOpen(transaction, answer.packed(Field.AUTHORISATION)));
    }

    private void onApproval(Message answer, short code) {
        Kind kind = transaction.kind();
        if (kind == Kind.TRANSFER_LOAD && transaction.status() == Status.IN_FLIGHT) {
            askPayee(answer);
            return;
        }
        pass(answer, kind.isReversible() ? Role.APPROVAL : Role.ANSWER);
        long approvedFen =
                code == ResponseCode.APPROVED_IN_PART ? answer.number(Field.AMOUNT) : transaction.amountFen();
        // A load keeps its payer's code, which a reversal must quote. A completion keeps its hold's if it got no other.
        boolean keepsCode = kind == Kind.TRANSFER_LOAD || (!answer.has(Field.AUTHORISATION) && !kind.opensHold());
        outcomes.approve(
                transaction,
                code,
                kind.isInquiry() ? 0 : approvedFen,
                keepsCode ? transaction.authorisation() : answer.packed(Field.AUTHORISATION));
    }

    private void askPayee(Message debitAnswer) {
        Member payee = decision.member(state.transactions().legsOf(transaction).payee());
        decision.facts.payeeAsked(transaction.number(), debitAnswer.packed(Field.AUTHORISATION));
        if (payee.isAvailable()) {
            relays.credit(transaction, request, payee);
            decision.send(Role.REQUEST, payee, Event.NO_LINK, transaction.number());
        } else {
            outcomes.onRequestUndelivered(transaction.number());
        }
    }

    private void pass(Message answer, Role role) {
        Member acquirer = decision.member(transaction.acquirer());
        MessageWriter passed = decision.writer
                .answer(request, acquirer.code(), state.centre(), decision.session())
                .copy(answer, transaction.status() == Status.CREDITING ? FROM_PAYEE : FieldSet.ALL)
                .put(Field.ACQUIRER_RESERVED, request)
                .put(Field.SETTLEMENT_DATE, Dates.monthDay(transaction.day()))
                .putBlankMac();
        if (transaction.kind() == Kind.TRANSFER_LOAD) {
            passed.put(Field.CARD, request).put(Field.PROCESSING_CODE, request);
            if (transaction.status() == Status.CREDITING && transaction.authorisation() != Decision.NO_AUTHORISATION) {
                passed.putPacked(Field.AUTHORISATION, transaction.authorisation());
            }
        } else if (transaction.isConverted() && answer.has(Field.ORIGINAL)) {
            passed.put(Field.ORIGINAL, request);
        }
        decision.send(role, acquirer, state.frames().link(state.slotOf(transaction)), transaction.number());
    }
}
