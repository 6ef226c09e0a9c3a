package io.fareswitch.engine.rules;

import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.state.Member;
import io.fareswitch.engine.state.State;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.MessageType;
import io.fareswitch.engine.wire.RejectCode;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.engine.wire.Syntax;
import java.util.Objects;

/** Hands each event to the rule that it concerns. */
public final class Rules {
    private final Decision decision;
    private final StoreAndForward advices;
    private final Requests requests;
    private final Answers answers;
    private final Outcomes outcomes;
    private final Reversals reversals;
    private final MemberAdvices memberAdvices;
    private final Sessions sessions;
    private final Network network;
    private final Cutoffs cutoffs;
    private final KeyResets keyResets;
    private final Terminals terminals;
    private final MemberOrders memberOrders;
    private String objection = "";

    public Rules(State state, RecordWriter facts, Outbox outbox) {
        decision = new Decision(state, facts, outbox);
        Ledger ledger = new Ledger(decision);
        Relations relations = new Relations(decision);
        Relays relays = new Relays(decision);
        Admissions admissions = new Admissions(decision, relations);
        advices = new StoreAndForward(decision);
        requests = new Requests(decision, admissions, relays, ledger, advices);
        outcomes = new Outcomes(decision, ledger, relations, new CentreReversals(decision, advices));
        answers = new Answers(decision, outcomes, relays);
        reversals = new Reversals(decision, admissions, relays, ledger, advices, relations);
        memberAdvices = new MemberAdvices(decision, admissions, relays, ledger, advices);
        sessions = new Sessions(decision);
        network = new Network(decision, advices);
        terminals = new Terminals(decision, outbox);
        cutoffs = new Cutoffs(decision, terminals);
        keyResets = new KeyResets(decision);
        memberOrders = new MemberOrders(decision, advices);
    }

    /** Writes the event's record and sends its messages. False if it was turned away for want of room. */
    public boolean decide(Event event) {
        decision.begin(event);
        switch (event.type()) {
            case FRAME -> onFrame(event.message());
            case MALFORMED -> onMalformed(event);
            case TIMER -> onTimer();
            case LINK_UP -> network.onLinkUp(decision.sender());
            case LINK_DOWN -> network.onLinkDown(decision.sender());
            case REQUEST_UNDELIVERED -> outcomes.onRequestUndelivered(event.subject());
            case APPROVAL_UNDELIVERED -> outcomes.onApprovalUndelivered(event.subject());
            case STARTED -> onStarted(event);
            case RELOADED -> onReloaded(event);
            case CUTOFF_ORDERED -> cutoffs.onOrdered((int) event.subject());
            case SESSION_ORDERED -> sessions.next();
            case FILES_BUILT -> cutoffs.onFilesBuilt(event.publication());
            case DISK_LOW -> decision.facts.diskChanged(event.subject() != 0);
            case STOP_ORDERED -> decision.facts.stopBegun();
            case KEY_MADE -> keyResets.onKeyMade(decision.sender(), event.keyUse(), event.key());
            case KEY_RECONFIGURED -> decision.facts.keyReverted(event.member(), event.keyUse());
            case FINDINGS -> terminals.onFindings(event);
            case TERMINAL_CALLED -> terminals.onCall(event);
            case ORDERED -> onOrder(Order.of(event.bytes()));
            case ACTED -> {}
            case NULL_VAL -> throw new IllegalArgumentException("an event has no type");
        }
        return !decision.wasRefused();
    }

    /** Why the last order was refused; empty if it was carried out. */
    public String objection() {
        return objection;
    }

    /** The elapsed time at which a timer event is next wanted. */
    public long nextDeadlineNs() {
        return Math.min(outcomes.nextDeadlineNs(), Math.min(advices.nextDeadlineNs(), cutoffs.nextDeadlineNs()));
    }

    /** The local wall time at which a timer event is next wanted. */
    public long nextLocalMs() {
        return Math.min(cutoffs.nextLocalMs(), sessions.nextLocalMs());
    }

    private void onStarted(Event event) {
        State state = decision.state;
        decision.facts.restarted((int) event.subject());
        decision.facts.configured(
                state.isConfigured() ? event.settings().succeeding(state.settings()) : event.settings());
        cutoffs.onStarted();
    }

    /** As at a start, the open day is restated, since the record begins a segment of the journal. */
    private void onReloaded(Event event) {
        decision.facts.configured(event.settings().succeeding(decision.state.settings()));
        decision.facts.dayOpened(decision.state.days().open());
    }

    private void onOrder(Order order) {
        objection =
                order instanceof Order.OfMember ofMember ? memberOrders.carryOut(ofMember) : terminals.carryOut(order);
    }

    private void onFrame(Message message) {
        Member sender = decision.sender();
        int type = MessageType.requestOf(message.type());
        if (!MessageType.isAnswer(message.type())) {
            onRequestOrAdvice(sender, message);
        } else if (type == MessageType.AUTHORISATION || type == MessageType.FINANCIAL) {
            answers.onAnswer(message);
        } else if (type == MessageType.KEY_RESET) {
            keyResets.onAnswer(sender, message);
        } else if (type == MessageType.NETWORK_ADVICE) {
            network.onAnswer(sender, message);
        } else {
            advices.onAnswer(sender, message);
        }
    }

    private void onRequestOrAdvice(Member sender, Message message) {
        if (message.type() == MessageType.NETWORK_ADVICE) {
            network.onAdvice(sender, message);
        } else if (!decision.isAuthentic()) {
            // A member may take A7 as the last word on an advice or reversal. Silence makes it send that again.
            if (decision.macFailure() == ResponseCode.BAD_MAC || message.type() <= MessageType.FINANCIAL) {
                decision.answer(decision.macFailure());
            }
        } else if (message.type() == MessageType.REVERSAL) {
            reversals.onReversal(message);
        } else if (message.type() > MessageType.FINANCIAL) {
            memberAdvices.onAdvice(message, Objects.requireNonNull(Kind.of(message)));
        } else {
            requests.onRequest(message, Objects.requireNonNull(Kind.of(message)));
        }
    }

    private void onMalformed(Event event) {
        if (event.rejectCode() == RejectCode.BUSY) {
            decision.refuseAsBusy();
        } else if (Syntax.isReturnable(event.message())) {
            decision.reject(event.rejectCode());
        }
    }

    private void onTimer() {
        if (outcomes.expire()) {
            cutoffs.onTimer();
            sessions.onTimer();
        }
        advices.resend();
    }
}
