package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.settings.Limits;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ResponseCode;

/** A request from an acquirer: forwarded to the card's issuer, or declined by the centre. */
final class Requests {
    private static final FieldSet FORWARDED = FieldSet.ALL.without(Field.RESPONSE);
    /** Field 49 "156", packed. */
    static final long YUAN = '1' | '5' << 8 | '6' << 16;

    private final Decision decision;
    private final State state;
    private final Transaction earlier = new Transaction();

    Requests(Decision decision) {
        this.decision = decision;
        state = decision.state;
    }

    void onRequest(Message request, Kind kind) {
        Member acquirer = decision.sender();
        Member issuer = state.members().issuerOf(request, Field.CARD);
        if (state.transactions().find(acquirer.number(), request, earlier)) {
            decision.answer(acquirer.isSignedOn() ? ResponseCode.DUPLICATE : ResponseCode.NOT_SIGNED_ON);
        } else if (state.isDiskLow()) {
            decision.refuseForDisk();
        } else if (!hasRoomToday(request)) {
            decision.refuseAsBusy();
        } else if (!acquirer.isSignedOn()) {
            decline(kind, ResponseCode.NOT_SIGNED_ON);
        } else if (request.number(Field.AMOUNT) == 0 || request.packed(Field.CURRENCY) != YUAN) {
            decline(kind, ResponseCode.INVALID_AMOUNT);
        } else if (issuer == null) {
            decline(kind, ResponseCode.NO_SUCH_ISSUER);
        } else if (!issuer.isSignedOn() || issuer.links() == 0) {
            decline(kind, ResponseCode.ISSUER_UNAVAILABLE);
        } else if (!hasRoomFor(issuer)) {
            decision.refuseAsBusy();
        } else {
            forward(kind, issuer);
        }
    }

    private boolean hasRoomToday(Message request) {
        return state.transactions().countToday() < state.settings().limits().transactionsPerDay()
                && state.transactions().canIndex(decision.event().member(), request);
    }

    /** Every request in flight may need a reversal stored, so it holds a place in that queue too. */
    private boolean hasRoomFor(Member issuer) {
        Limits limits = state.settings().limits();
        return issuer.inFlight() < limits.inFlight()
                && issuer.inFlight() + issuer.advices().size() < limits.storedAdvices();
    }

    /** A decline is remembered: a repeat must not be approved, and its reversal gets 12 (JT/T figure 15). */
    private void decline(Kind kind, short code) {
        decision.facts.concluded(admit(kind, Settings.NOBODY), Status.DECLINED, code, 0, Decision.NO_AUTHORISATION);
        decision.answer(code);
    }

    private void forward(Kind kind, Member issuer) {
        long number = admit(kind, issuer.number());
        decision.facts.forwarded(number);
        decision.writeRelay(FORWARDED, issuer, state.days().open());
        decision.send(Role.REQUEST, issuer, Event.NO_LINK, number);
    }

    private long admit(Kind kind, int issuer) {
        long number = state.transactions().nextNumber();
        decision.facts.admitted(number, kind, decision.event().member(), issuer, Transaction.NONE);
        return number;
    }
}
