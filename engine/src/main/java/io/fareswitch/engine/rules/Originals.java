package io.fareswitch.engine.rules;

import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.state.Hold;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.OriginalData;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Stamp;

/** Finds what a void, refund or completion refers to, and says whether it may go ahead (JT/T table 5). */
final class Originals {
    private final Decision decision;
    private final State state;

    Originals(Decision decision) {
        this.decision = decision;
        state = decision.state;
    }

    /** Points a view at the transaction that field 90 names. Only the sender's own can be found. */
    boolean find(Message message, Transaction original) {
        Member acquirer = decision.sender();
        return OriginalData.FORWARDER.in(message) == Institution.number(acquirer.code())
                && state.transactions()
                        .find(acquirer.number(), Stamp.ofOriginal(message), OriginalData.ACQUIRER.in(message), original)
                && original.kind().type() == OriginalData.TYPE.in(message);
    }

    /** JT/T tables 2 and 3: once its cutoff has begun, a day takes no voids. */
    short judgeVoid(Message request, Kind kind, Transaction original) {
        if (!find(request, original)
                || original.kind().isVoid()
                || original.kind().base() != kind.base()) {
            return ResponseCode.ORIGINAL_NOT_FOUND;
        }
        Status status = original.status();
        long amountFen = request.number(Field.AMOUNT);
        if (!original.hasCardOf(request)) {
            return ResponseCode.OTHER_CARD;
        } else if (amountFen != original.approvedFen()
                && (status == Status.APPROVED || amountFen != original.amountFen())) {
            return ResponseCode.OTHER_AMOUNT;
        } else if (!original.hasTerminalOf(request)) {
            return ResponseCode.OTHER_TERMINAL;
        } else if (wasNeverApproved(status) || original.day() != state.days().open()) {
            return ResponseCode.INVALID_RELATED_TRANSACTION;
        }
        return status == Status.APPROVED ? ResponseCode.APPROVED : ResponseCode.ALREADY_UNDONE;
    }

    /** For a refund whose original is still remembered. It may come from any terminal, and in parts. */
    short judgeRefund(Message refund, Transaction original) {
        Kind paid = original.kind();
        Status status = original.status();
        boolean stands = status == Status.APPROVED || status == Status.PARTLY_REVERSED || status == Status.REFUNDED;
        if (!original.hasCardOf(refund)) {
            return ResponseCode.OTHER_CARD;
        } else if (refund.number(Field.AMOUNT) > (stands ? original.approvedFen() : original.amountFen())) {
            return ResponseCode.OTHER_AMOUNT;
        } else if (wasNeverApproved(status)
                || paid.isVoid()
                || (paid != Kind.PURCHASE && paid != Kind.OFFLINE_PURCHASE && paid.base() != Kind.COMPLETION)) {
            return ResponseCode.INVALID_RELATED_TRANSACTION;
        }
        return stands ? ResponseCode.APPROVED : ResponseCode.ALREADY_UNDONE;
    }

    /** Of several holds with one name, takes the oldest that will do; if none will, the newest gives the reason. */
    short judgeHold(Message message, Kind kind, Hold hold) {
        long amountFen = message.number(Field.AMOUNT);
        short code = ResponseCode.ORIGINAL_NOT_FOUND;
        for (long after = Transaction.NONE;
                code != ResponseCode.APPROVED
                        && state.holds().findAfter(after, decision.event().member(), message, hold);
                after = hold.number()) {
            if (kind.base() == Kind.COMPLETION ? amountFen > hold.heldFen() : amountFen != hold.heldFen()) {
                code = ResponseCode.OTHER_AMOUNT;
            } else if (!hold.isOpen() || hold.lastDay() < state.days().open()) {
                code = ResponseCode.ALREADY_UNDONE;
            } else {
                code = ResponseCode.APPROVED;
            }
        }
        return code;
    }

    /** As far as the acquirer has been told. */
    private static boolean wasNeverApproved(Status status) {
        return switch (status) {
            case IN_FLIGHT, CREDITING, DECLINED, TIMED_OUT, WITHDRAWN -> true;
            default -> false;
        };
    }
}
