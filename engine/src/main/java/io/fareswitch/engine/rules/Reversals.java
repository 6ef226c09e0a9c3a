package io.fareswitch.engine.rules;

import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ResponseCode;

/** An acquirer's reversal: matched against its original, answered by the centre, then stored for the issuer. */
final class Reversals {
    /** The reason code of a reversal whose field 4 is the part that is given back (JT/T table 6). */
    private static final int PARTIAL = 4352;

    private final Decision decision;
    private final State state;
    private final Admissions admissions;
    private final Relays relays;
    private final Ledger ledger;
    private final StoreAndForward advices;
    private final Relations relations;
    private final Originals originals;
    private final Transaction earlier = new Transaction();
    private final Transaction original = new Transaction();

    Reversals(
            Decision decision,
            Admissions admissions,
            Relays relays,
            Ledger ledger,
            StoreAndForward advices,
            Relations relations) {
        this.decision = decision;
        this.admissions = admissions;
        this.relays = relays;
        this.ledger = ledger;
        this.advices = advices;
        this.relations = relations;
        state = decision.state;
        originals = new Originals(decision);
    }

    void onReversal(Message reversal) {
        Member acquirer = decision.sender();
        boolean found = originals.find(reversal, original) && original.kind().hasCodesOf(reversal);
        if (!acquirer.isSignedOn()) {
            decision.answer(ResponseCode.NOT_SIGNED_ON);
        } else if (state.transactions().find(acquirer.number(), reversal, earlier)) {
            onSeenBefore(reversal, found);
        } else if (reversal.number(Field.AMOUNT) == 0) {
            decision.answer(ResponseCode.INVALID_AMOUNT);
        } else if (!found) {
            decision.answer(ResponseCode.ORIGINAL_NOT_FOUND);
        } else {
            decision.concerning(original);
            onMatched(reversal);
        }
    }

    /** The same reversal gets the same answer. Anything else with its identity is a duplicate. */
    private void onSeenBefore(Message reversal, boolean found) {
        boolean same = earlier.kind() == Kind.REVERSAL
                && earlier.hasCardOf(reversal)
                && earlier.amountFen() == reversal.number(Field.AMOUNT)
                && (!found || earlier.original() == original.number());
        if (same) {
            decision.concerning(earlier);
            decision.answer(ResponseCode.APPROVED, Transaction.dayOf(earlier.original()));
        } else {
            decision.answer(ResponseCode.DUPLICATE);
        }
    }

    private void onMatched(Message reversal) {
        Status status = original.status();
        long amountFen = reversal.number(Field.AMOUNT);
        boolean partial = Detail.REASON.numberIn(reversal) == PARTIAL
                && original.kind().isDivisible()
                && amountFen < (status == Status.APPROVED ? original.approvedFen() : original.amountFen());
        if (!original.hasCardOf(reversal)) {
            answer(ResponseCode.OTHER_CARD);
        } else if ((!partial && amountFen != original.amountFen() && amountFen != original.approvedFen())
                || reversal.packed(Field.CURRENCY) != Requests.YUAN) {
            answer(ResponseCode.OTHER_AMOUNT);
        } else if (!original.hasTerminalOf(reversal)) {
            answer(ResponseCode.OTHER_TERMINAL);
        } else if (status == Status.REVERSED || status == Status.OVERTAKEN || status == Status.PARTLY_REVERSED) {
            answer(ResponseCode.APPROVED);
        } else if (hasNothingToUndo(status) || (partial && original.isInFlight())) {
            answer(ResponseCode.INVALID_RELATED_TRANSACTION);
        } else if (!original.isInFlight() && (status != Status.APPROVED || !relations.canUndo(original))) {
            answer(ResponseCode.ALREADY_UNDONE);
        } else if (!hasRoom(reversal)) {
            decision.refuseAsBusy();
        } else {
            accept(status, partial ? original.approvedFen() - amountFen : 0);
        }
    }

    private boolean hasNothingToUndo(Status status) {
        return status == Status.DECLINED
                || status == Status.TIMED_OUT
                || status == Status.WITHDRAWN
                || !original.kind().isReversible()
                || original.day() <= state.days().lastClosed();
    }

    /** A request in flight holds room for its reversal already. */
    private boolean hasRoom(Message reversal) {
        return state.transactions().canIndex(original.acquirer(), reversal)
                && (original.isInFlight() || advices.hasRoomFor(decision.member(original.issuer())));
    }

    /** JT/T figures 11, 12, 14 and 33. Only what was approved has money to take back. */
    private void accept(Status status, long remainingFen) {
        admissions.admitReversal(original);
        answer(ResponseCode.APPROVED);
        if (status == Status.CREDITING) {
            conclude(Status.REVERSED);
            ledger.clear(original, ResponseCode.APPROVED, Shown.TO_ISSUER_ONLY, Evidence.REQUEST);
        }
        if (Relays.reachesIssuer(original)) {
            relays.reversal(original);
            advices.store(decision.member(original.issuer()), original.number());
        }
        if (status == Status.IN_FLIGHT) {
            conclude(Status.OVERTAKEN);
            relations.onFailed(original);
            return;
        }
        ledger.reverse(
                original, remainingFen, original.kind() == Kind.TRANSFER_LOAD ? Shown.TO_ISSUER_ONLY : Shown.TO_ALL);
        if (remainingFen > 0) {
            decision.facts.reduced(original.number(), Status.PARTLY_REVERSED, remainingFen);
            relations.onPartlyUndone(original, remainingFen);
        } else if (status == Status.APPROVED) {
            decision.facts.statusChanged(original.number(), Status.REVERSED);
            relations.onUndone(original);
        }
    }

    private void conclude(Status status) {
        decision.facts.concluded(
                original.number(), status, ResponseCode.NONE, original.approvedFen(), original.authorisation());
    }

    private void answer(short code) {
        decision.answer(code, Math.max(original.day(), state.days().lastClosed() + 1));
    }
}
