package io.fareswitch.engine.rules;

import io.fareswitch.engine.agent.AgentRules;
import io.fareswitch.engine.card.RideEvidence;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.order.Orders;
import io.fareswitch.engine.purse.PurseRules;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Transaction;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.engine.terminal.TerminalRules;
import java.util.Map;
import java.util.Objects;
import org.agrona.concurrent.UnsafeBuffer;

/** Hands the events that concern cards and terminals to their rules. */
final class Terminals {
    private final Decision decision;
    private final Outbox outbox;
    private final Office office;
    private final Map<Protocol, TerminalRules> rules;
    private final Orders orders;
    private final RideEvidence evidence;
    private final RecordReader findings = new RecordReader();

    Terminals(Decision decision, Outbox outbox) {
        this.decision = decision;
        this.outbox = outbox;
        office = new Office(decision.state, decision.facts, decision::event);
        rules = Map.of(Protocol.PURSE, new PurseRules(office), Protocol.AGENT, new AgentRules(office));
        orders = new Orders(office);
        evidence = new RideEvidence(office);
    }

    void onCall(Event event) {
        byte[] reply = Objects.requireNonNull(rules.get(event.protocol())).onCall(event.bytes());
        outbox.send(
                Outbox.Role.TERMINAL,
                Settings.NOBODY,
                Settings.NOBODY,
                event.link(),
                Transaction.NONE,
                new UnsafeBuffer(reply),
                reply.length);
    }

    /** Returns why it was refused; empty if it was done. */
    String carryOut(Order order) {
        return orders.carryOut(order);
    }

    void onFindings(Event event) {
        decision.facts.adopt(event.findings(), (int) event.subject());
        if (office.cards().size() > 0) {
            findings.findings(event.findings(), (int) event.subject(), evidence);
        }
    }

    void onDayEnded(int day) {
        office.agents().state(day, decision.facts);
    }
}
