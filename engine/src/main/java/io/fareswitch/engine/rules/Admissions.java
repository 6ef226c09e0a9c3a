package io.fareswitch.engine.rules;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.Status;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Blacklist;
import io.fareswitch.engine.state.Hold;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.Members;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.ResponseCode;
import org.jspecify.annotations.Nullable;

/** What every new request and advice goes through: the checks that find its route, then its entry in the day. */
final class Admissions {
    private final Decision decision;
    private final State state;
    private final Relations relations;
    private final Originals originals;
    private final Transaction original = new Transaction();
    private final Hold hold = new Hold();
    private final Transaction admitted = new Transaction();

    // The route that was found last.
    private int issuer;
    private int payee;
    private long originalNumber;
    private boolean converted;

    Admissions(Decision decision, Relations relations) {
        this.decision = decision;
        this.relations = relations;
        state = decision.state;
        originals = new Originals(decision);
    }

    boolean hasRoomToday(Message message) {
        return state.transactions().countToday() < state.settings().limits().transactionsPerDay()
                && state.transactions().canIndex(decision.event().member(), message);
    }

    /**
     * Checks the amount, the original, the issuer and the blacklist, in that order. With 00, the message has a route.
     */
    short route(Message message, Kind kind) {
        forgetRoute();
        if (!kind.isInquiry()
                && kind != Kind.FRAUD_ADVICE
                && (message.number(Field.AMOUNT) == 0 || message.packed(Field.CURRENCY) != Requests.YUAN)) {
            return ResponseCode.INVALID_AMOUNT;
        }
        short code = kind.isVoid() || kind.isRefund() || kind.takesHold()
                ? routeByOriginal(message, kind)
                : ResponseCode.APPROVED;
        if (code == ResponseCode.APPROVED && issuer == Settings.NOBODY) {
            code = routeByCard(message, kind);
        }
        if (code == ResponseCode.APPROVED && isBlacklisted(message, kind)) {
            return ResponseCode.RESTRICTED_CARD;
        }
        if (code == ResponseCode.APPROVED) {
            converted = kind.isVoid() ? original.isConverted() : issuer().isDualMessage() && Relays.converts(kind);
        }
        return code;
    }

    /** What has happened already, or ends what an issuer has approved, is let through. */
    private boolean isBlacklisted(Message message, Kind kind) {
        Blacklist blacklist = state.blacklist();
        if (blacklist.size() == 0 || kind.type() > MessageType.FINANCIAL || kind.isVoid() || kind.takesHold()) {
            return false;
        }
        return kind == Kind.TRANSFER_LOAD
                ? blacklist.has(Card.of(issuer, message, Field.FROM_ACCOUNT))
                        || blacklist.has(Card.of(payee, message, Field.TO_ACCOUNT))
                : blacklist.has(Card.of(issuer, message, Field.CARD));
    }

    private short routeByOriginal(Message message, Kind kind) {
        if (kind.takesHold()) {
            short code = originals.judgeHold(message, kind, hold);
            return follow(code, hold.number(), hold.issuer());
        }
        if (kind.isVoid()) {
            short code = originals.judgeVoid(message, kind, original);
            return follow(code, original.number(), original.issuer());
        }
        // A refund may come weeks after its original, and need not name one.
        return originals.find(message, original)
                ? follow(originals.judgeRefund(message, original), original.number(), original.issuer())
                : ResponseCode.APPROVED;
    }

    private short follow(short code, long number, int member) {
        originalNumber = number;
        issuer = member;
        return code;
    }

    private short routeByCard(Message message, Kind kind) {
        Members members = state.members();
        if (kind == Kind.TRANSFER_LOAD) {
            payee = numberOf(members.issuerOf(message, Field.TO_ACCOUNT));
            issuer = payee == Settings.NOBODY ? payee : numberOf(members.issuerOf(message, Field.FROM_ACCOUNT));
        } else if (kind == Kind.FRAUD_ADVICE && message.has(Field.RECEIVER)) {
            issuer = numberOf(members.withCode(message.institution(Field.RECEIVER)));
        } else {
            issuer = numberOf(members.issuerOf(message, Field.CARD));
        }
        return issuer == Settings.NOBODY ? ResponseCode.NO_SUCH_ISSUER : ResponseCode.APPROVED;
    }

    private static int numberOf(@Nullable Member member) {
        return member == null ? Settings.NOBODY : member.number();
    }

    Member issuer() {
        return decision.member(issuer);
    }

    boolean reachesIssuer(Kind kind) {
        return Relays.reachesIssuer(kind, converted);
    }

    /** Enters the message on the route that was found. The view is good until the next entry. */
    Transaction admit(Kind kind) {
        if (kind.isVoid()) {
            decision.concerning(original);
        }
        relations.onAdmitted(enter(kind));
        return admitted;
    }

    /** Enters a message that the centre approves without asking anyone. */
    Transaction admitApproved(Kind kind) {
        admit(kind);
        decision.facts.concluded(
                admitted.number(),
                Status.APPROVED,
                ResponseCode.APPROVED,
                admitted.amountFen(),
                admitted.authorisation());
        relations.onApproved(admitted);
        return admitted;
    }

    /** A decline is remembered: a repeat must not be approved, and its reversal gets 12 (JT/T figure 15). */
    void admitDeclined(Kind kind, short code) {
        forgetRoute();
        decision.facts.concluded(enter(kind).number(), Status.DECLINED, code, 0, Decision.NO_AUTHORISATION);
    }

    void admitReversal(Transaction reversed) {
        forgetRoute();
        follow(ResponseCode.APPROVED, reversed.number(), reversed.issuer());
        decision.facts.concluded(
                enter(Kind.REVERSAL).number(), Status.APPROVED, ResponseCode.APPROVED, 0, Decision.NO_AUTHORISATION);
    }

    private Transaction enter(Kind kind) {
        long number = state.transactions().nextNumber();
        decision.facts.add(decision.facts
                .admitted()
                .transaction(number)
                .original(originalNumber)
                .acquirer((short) decision.event().member())
                .issuer((short) issuer)
                .payee((short) payee)
                .kind(kind.code())
                .session((byte) decision.session())
                .converted(RecordWriter.flag(converted)));
        state.transactions().get(number, admitted);
        return admitted;
    }

    private void forgetRoute() {
        issuer = Settings.NOBODY;
        payee = Settings.NOBODY;
        originalNumber = Transaction.NONE;
        converted = false;
    }
}
