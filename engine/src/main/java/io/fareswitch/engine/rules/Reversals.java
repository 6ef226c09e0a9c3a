package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.rules.Ledger.Shown;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.FieldSet;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Secrets;
import io.fareswitch.engine.wire.Stamp;

/** An acquirer's reversal: matched against its original, answered by the centre, then stored for the issuer. */
final class Reversals {
    private static final FieldSet STORED = FieldSet.ALL.without(Secrets.FIELDS).without(Field.RESPONSE);

    private final Decision decision;
    private final State state;
    private final Ledger ledger;
    private final StoreAndForward advices;
    private final Transaction earlier = new Transaction();
    private final Transaction original = new Transaction();

    Reversals(Decision decision, Ledger ledger, StoreAndForward advices) {
        this.decision = decision;
        this.ledger = ledger;
        this.advices = advices;
        state = decision.state;
    }

    void onReversal(Message reversal) {
        Member acquirer = decision.sender();
        boolean found = findOriginal(reversal, acquirer);
        if (!acquirer.isSignedOn()) {
            decision.answer(ResponseCode.NOT_SIGNED_ON);
        } else if (state.transactions().find(acquirer.number(), reversal, earlier)) {
            onSeenBefore(reversal, found);
        } else if (reversal.number(Field.AMOUNT) == 0) {
            decision.answer(ResponseCode.INVALID_AMOUNT);
        } else if (!found) {
            decision.answer(ResponseCode.ORIGINAL_NOT_FOUND);
        } else {
            onMatched(reversal);
        }
    }

    /** Only the member's own transactions can be found. */
    private boolean findOriginal(Message reversal, Member acquirer) {
        return OriginalData.FORWARDER.in(reversal) == Institution.number(acquirer.code())
                && state.transactions()
                        .find(
                                acquirer.number(),
                                Stamp.ofOriginal(reversal),
                                OriginalData.ACQUIRER.in(reversal),
                                original)
                && original.kind().type() == OriginalData.TYPE.in(reversal)
                && original.kind().hasCodesOf(reversal);
    }

    /** The same reversal gets the same answer. Anything else with its identity is a duplicate. */
    private void onSeenBefore(Message reversal, boolean found) {
        boolean same = earlier.kind() == Kind.REVERSAL
                && earlier.hasCardOf(reversal)
                && earlier.amountFen() == reversal.number(Field.AMOUNT)
                && (!found || earlier.original() == original.number());
        if (same) {
            decision.answer(ResponseCode.APPROVED, Transaction.dayOf(earlier.original()));
        } else {
            decision.answer(ResponseCode.DUPLICATE);
        }
    }

    private void onMatched(Message reversal) {
        Status status = original.status();
        if (!original.hasCardOf(reversal)) {
            answer(ResponseCode.OTHER_CARD);
        } else if (reversal.number(Field.AMOUNT) != original.amountFen()
                || reversal.packed(Field.CURRENCY) != Requests.YUAN) {
            answer(ResponseCode.OTHER_AMOUNT);
        } else if (!original.hasTerminalOf(reversal)) {
            answer(ResponseCode.OTHER_TERMINAL);
        } else if (status == Status.REVERSED || status == Status.OVERTAKEN) {
            answer(ResponseCode.APPROVED);
        } else if ((status != Status.APPROVED && status != Status.IN_FLIGHT)
                || original.day() <= state.days().lastClosed()) {
            answer(ResponseCode.INVALID_RELATED_TRANSACTION);
        } else if (!hasRoom(reversal)) {
            decision.refuseAsBusy();
        } else {
            accept();
        }
    }

    /** A request in flight holds room for its reversal already. */
    private boolean hasRoom(Message reversal) {
        Member issuer = decision.member(original.issuer());
        return state.transactions().canIndex(original.acquirer(), reversal)
                && (original.status() == Status.IN_FLIGHT
                        || issuer.inFlight() + issuer.advices().size()
                                < state.settings().limits().storedAdvices());
    }

    /** JT/T figures 11, 12 and 14. Only what was approved has money to take back. */
    private void accept() {
        RecordWriter facts = decision.facts;
        long number = state.transactions().nextNumber();
        boolean approved = original.status() == Status.APPROVED;
        facts.admitted(number, Kind.REVERSAL, original.acquirer(), original.issuer(), original.number());
        facts.concluded(number, Status.APPROVED, ResponseCode.APPROVED, 0, Decision.NO_AUTHORISATION);
        if (approved) {
            facts.statusChanged(original.number(), Status.REVERSED);
        } else {
            facts.concluded(original.number(), Status.OVERTAKEN, ResponseCode.NONE, 0, Decision.NO_AUTHORISATION);
        }
        answer(ResponseCode.APPROVED);
        Member issuer = decision.member(original.issuer());
        decision.writeRelay(STORED, issuer, original.day());
        advices.store(issuer, original.number());
        if (approved) {
            ledger.reverse(original, Shown.TO_BOTH);
        }
    }

    private void answer(short code) {
        decision.answer(code, Math.max(original.day(), state.days().lastClosed() + 1));
    }
}
