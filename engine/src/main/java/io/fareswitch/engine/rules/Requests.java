package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Evidence;
import io.fareswitch.engine.schema.Verdict;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Leg;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageWriter;
import io.fareswitch.engine.wire.ResponseCode;

/** A request from an acquirer: forwarded to the card's issuer, or answered by the centre. */
final class Requests {
    /** Field 49 "156", packed. */
    static final long YUAN = '1' | '5' << 8 | '6' << 16;

    private final Decision decision;
    private final State state;
    private final Admissions admissions;
    private final Relays relays;
    private final Ledger ledger;
    private final StoreAndForward advices;
    private final Transaction earlier = new Transaction();

    Requests(Decision decision, Admissions admissions, Relays relays, Ledger ledger, StoreAndForward advices) {
        this.decision = decision;
        this.admissions = admissions;
        this.relays = relays;
        this.ledger = ledger;
        this.advices = advices;
        state = decision.state;
    }

    void onRequest(Message request, Kind kind) {
        Member acquirer = decision.sender();
        if (state.transactions().find(acquirer.number(), request, earlier)) {
            decision.answer(acquirer.isSignedOn() ? ResponseCode.DUPLICATE : ResponseCode.NOT_SIGNED_ON);
        } else if (!state.takesNewWork()) {
            decision.refuseAsUnavailable();
        } else if (!admissions.hasRoomToday(request)) {
            decision.refuseAsBusy();
        } else {
            onNew(request, kind, acquirer.mayAsk() ? admissions.route(request, kind) : ResponseCode.NOT_SIGNED_ON);
        }
    }

    private void onNew(Message request, Kind kind, short code) {
        Verdict verdict = decision.pinVerdict();
        if (code != ResponseCode.APPROVED) {
            decline(request, kind, code);
        } else if (verdict != Verdict.AUTHENTIC) {
            decline(
                    request,
                    kind,
                    verdict == Verdict.BAD_PIN ? ResponseCode.BAD_PIN_FORMAT : ResponseCode.SECURITY_FAILURE);
        } else if (!admissions.reachesIssuer(kind)) {
            approve(request, kind);
        } else if (!admissions.issuer().isAvailable()) {
            decline(request, kind, ResponseCode.ISSUER_UNAVAILABLE);
        } else if (!hasRoomFor(admissions.issuer(), kind)) {
            decision.refuseAsBusy();
        } else {
            forward(kind);
        }
    }

    private boolean hasRoomFor(Member issuer, Kind kind) {
        Limits limits = state.settings().limits();
        return issuer.inFlight() < limits.inFlight()
                && advices.hasRoomFor(issuer)
                && (!kind.opensHold() || state.holds().size() + state.inFlight().size() < limits.holds());
    }

    private void decline(Message request, Kind kind, short code) {
        admissions.admitDeclined(kind, code);
        MessageWriter answer =
                decision.writeAnswer(request, decision.sender(), state.days().open(), code);
        if (kind == Kind.TRANSFER_LOAD && code == ResponseCode.ISSUER_UNAVAILABLE) {
            answer.putLetter(Field.TRANSIT_DATA, Leg.DEBIT.letter());
        }
        decision.send(Role.ANSWER, decision.sender(), decision.event().link(), Transaction.NONE);
    }

    /** A dual-message issuer has approved the hold, and hears of its completion by file. */
    private void approve(Message request, Kind kind) {
        Transaction completion = admissions.admitApproved(kind);
        decision.writeAnswer(request, decision.sender(), completion.day(), ResponseCode.APPROVED)
                .put(Field.AUTHORISATION, request);
        decision.send(Role.ANSWER, decision.sender(), decision.event().link(), completion.number());
        ledger.clear(completion, ResponseCode.APPROVED, Shown.TO_ALL, Evidence.EVENT);
    }

    private void forward(Kind kind) {
        Transaction transaction = admissions.admit(kind);
        decision.facts.forwarded(transaction.number());
        relays.request(transaction);
        decision.send(Role.REQUEST, admissions.issuer(), Event.NO_LINK, transaction.number());
    }
}
