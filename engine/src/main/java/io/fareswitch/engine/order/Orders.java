package io.fareswitch.engine.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.agent.AgentAccount;
import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.Ground;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.purse.Applications;
import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.AgentReplenishedEncoder;
import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.terminal.Office;
import io.fareswitch.engine.wire.Card;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Carries out an order whole, or not at all. */
public final class Orders {
    /** Twelve digits, as on the member link. */
    private static final long MAX_FEN = 999_999_999_999L;

    private static final String DONE = "";

    private final Office office;
    private final Agents agents;
    private final Applications applications;

    public Orders(Office office) {
        this.office = office;
        agents = office.agents();
        applications = new Applications(office);
    }

    /** Returns why it was refused; empty if it was done. */
    public String carryOut(Order order) {
        if (order instanceof Order.ChangeCards cards) {
            return change(cards.changes());
        }
        if (order instanceof Order.Settle settle) {
            return settle(settle);
        }
        if (order instanceof Order.AddAgent add) {
            return add(add);
        }
        return order instanceof Order.EnableAgent enable ? enable(enable) : replenish((Order.Replenish) order);
    }

    private String change(List<CardChange> changes) {
        Cards cards = office.cards();
        Set<Long> added = new HashSet<>();
        for (CardChange change : changes) {
            long card = change.card(office.settings(), cards);
            if (card == Card.NONE) {
                return "card " + Masks.number(change.number()) + " is of no member";
            }
            if (!cards.has(card)) {
                added.add(card);
            }
        }
        int most = office.settings().terminals().maxCards();
        if (!added.isEmpty() && cards.size() + added.size() > most) {
            return "the register holds " + most + " cards; raise terminals.cards";
        }
        for (CardChange change : changes) {
            CardEntry entry = cards.findOrNew(change.card(office.settings(), cards), change.number());
            // A list may be older than a card's return, and would have its deposit paid out again.
            if (!applications.isClosed(entry)) {
                cards.put(change.applyTo(entry));
            }
        }
        return DONE;
    }

    private String settle(Order.Settle order) {
        Grant grant = office.grants().find(order.grant());
        if (grant == null) {
            return "there is no grey record " + order.grant();
        }
        if (grant.standing() != Standing.GREY) {
            return "record " + order.grant() + " is " + grant.standing().name().toLowerCase(Locale.ROOT) + " already";
        }
        if (order.reason().isBlank() || !isShortLine(order.reason())) {
            return wantsShortLine("reason");
        }
        Grant written = office.grants().book().writtenAs(grant.deal());
        if (order.written() && written != null && grant.deal().isVouched()) {
            return "load " + written.id() + " used the same sequence number, so this one cannot have been written";
        }
        office.grants()
                .settle(
                        grant,
                        order.written() ? Standing.CONFIRMED : Standing.CANCELLED,
                        Ground.OPERATOR,
                        order.reason());
        applications.catchUp(grant.deal().card());
        return DONE;
    }

    private String add(Order.AddAgent order) {
        AgentSettings settings = office.settings().terminals().agents();
        AgentTerms terms = order.terms();
        if (settings.member().isEmpty()) {
            return "the configuration has no [agents]";
        }
        if (!isOperator(order.operator())
                || order.passwordHash().length() > Agents.MAX_HASH
                || Math.min(terms.creditFen(), terms.singleFen()) < 0
                || Math.max(terms.creditFen(), terms.singleFen()) > MAX_FEN) {
            return "an operator has 8 digits, and limits of up to " + Yuan.of(MAX_FEN) + " yuan";
        }
        AgentAccount account = agents.account(order.operator());
        if (settings.operators().containsKey(order.operator())) {
            return "operator " + order.operator() + " is in the configuration; change it there";
        }
        if (account.added() != null && !order.replace()) {
            return "operator " + order.operator() + " exists; give --replace to change its terms and password";
        }
        if (account.added() == null && agents.isFull()) {
            return "there is no room for more operators";
        }
        agents.put(account.withTerms(terms, order.passwordHash()));
        return DONE;
    }

    private String enable(Order.EnableAgent order) {
        if (!isOperator(order.operator()) || agents.terms(agents.account(order.operator())) == null) {
            return noSuchOperator();
        }
        agents.put(agents.account(order.operator()).withEnabled(order.enabled()));
        return DONE;
    }

    /** One that has left the configuration can still pay what it owes. */
    private String replenish(Order.Replenish order) {
        AgentAccount account = isOperator(order.operator()) ? agents.account(order.operator()) : null;
        if (account == null || (agents.terms(account) == null && account.usedFen() == 0)) {
            return noSuchOperator();
        }
        if (order.amountFen() == 0 || order.amountFen() > MAX_FEN || order.amountFen() < -MAX_FEN) {
            return "the amount must be from 0.01 to " + Yuan.of(MAX_FEN) + " yuan";
        }
        if (!isShortLine(order.note())) {
            return wantsShortLine("note");
        }
        RecordWriter facts = office.facts();
        facts.add(facts.finding(new AgentReplenishedEncoder())
                .amountFen(order.amountFen())
                .time(office.time())
                .agent(Integer.parseInt(order.operator()))
                .day(office.day())
                .note(order.note()));
        agents.put(account.plus(-order.amountFen(), 0, 0));
        return DONE;
    }

    private static boolean isOperator(String id) {
        return id.matches("[0-9]{8}");
    }

    private static String noSuchOperator() {
        return "there is no such operator; \"agents list\" shows their numbers";
    }

    public static boolean isShortLine(String text) {
        return text.getBytes(UTF_8).length <= Grant.MAX_EVIDENCE && text.chars().noneMatch(Character::isISOControl);
    }

    public static String wantsShortLine(String what) {
        return "the " + what + " must be one line of up to " + Grant.MAX_EVIDENCE + " bytes";
    }
}
