package io.fareswitch.engine.rules;

import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ResponseCode;

/** A member's 0220 or 0620: answered by the centre, then stored for the issuer. A refused one leaves no trace. */
final class MemberAdvices {
    private final Decision decision;
    private final Admissions admissions;
    private final Relays relays;
    private final Ledger ledger;
    private final StoreAndForward advices;
    private final Transaction earlier = new Transaction();

    MemberAdvices(Decision decision, Admissions admissions, Relays relays, Ledger ledger, StoreAndForward advices) {
        this.decision = decision;
        this.admissions = admissions;
        this.relays = relays;
        this.ledger = ledger;
        this.advices = advices;
    }

    void onAdvice(Message advice, Kind kind) {
        Member sender = decision.sender();
        if (!sender.isSignedOn()) {
            decision.answer(ResponseCode.NOT_SIGNED_ON);
        } else if (decision.state.transactions().find(sender.number(), advice, earlier)) {
            onSeenBefore(advice, kind);
        } else {
            onNotRemembered(
                    advice,
                    kind,
                    sender.accepted()
                            .forgottenDayOf(advice, decision.state.days().open()));
        }
    }

    /** A low disk, a stop or a bar earns a reject, since a member may take any answer to an advice as its delivery. */
    private void onNotRemembered(Message advice, Kind kind, int acceptedOn) {
        if (acceptedOn != Days.NONE) {
            decision.answer(ResponseCode.APPROVED, acceptedOn);
        } else if (!decision.state.takesNewWork() || decision.sender().isBarred() || !admissions.hasRoomToday(advice)) {
            decision.refuseAsBusy();
        } else {
            onNew(kind, admissions.route(advice, kind));
        }
    }

    /** The same advice gets the same answer. Anything else with its identity is a duplicate. */
    private void onSeenBefore(Message advice, Kind kind) {
        if (earlier.kind() == kind && earlier.hasCardOf(advice) && earlier.amountFen() == advice.number(Field.AMOUNT)) {
            decision.concerning(earlier);
            decision.answer(ResponseCode.APPROVED, earlier.day());
        } else {
            decision.answer(ResponseCode.DUPLICATE);
        }
    }

    private void onNew(Kind kind, short code) {
        if (code != ResponseCode.APPROVED) {
            decision.answer(code);
        } else if (admissions.reachesIssuer(kind) && !advices.hasRoomFor(admissions.issuer())) {
            decision.refuseAsBusy();
        } else {
            accept(kind);
        }
    }

    /** An advice clears whatever its issuer says to it (Q/CUP 006.3 table 20, note j). */
    private void accept(Kind kind) {
        Transaction transaction = admissions.admitApproved(kind);
        boolean stored = admissions.reachesIssuer(kind);
        decision.answer(ResponseCode.APPROVED);
        if (stored) {
            relays.advice(transaction);
            advices.store(admissions.issuer(), transaction.number());
        }
        ledger.clear(transaction, ResponseCode.APPROVED, Shown.TO_ALL, stored ? Evidence.ADVICE : Evidence.EVENT);
    }
}
