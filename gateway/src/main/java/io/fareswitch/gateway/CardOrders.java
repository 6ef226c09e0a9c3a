package io.fareswitch.gateway;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.agent.AgentAccount;
import io.fareswitch.engine.agent.Agents;
import io.fareswitch.engine.card.CardEntry;
import io.fareswitch.engine.card.Cards;
import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Reading;
import io.fareswitch.engine.card.Till;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.settings.AgentTerms;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Dates;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.crypto.Password;
import io.fareswitch.gateway.pipeline.Clocks;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.gateway.terminal.Services;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An operator's way to the cards and agents, by errands on the loop. */
final class CardOrders implements CardOperations {
    private final Engine engine;
    private final Loop loop;
    private final Clocks clocks;
    private final Services services;
    private final Cards cards;
    private final GrantBook grants;
    private final Agents agents;

    CardOrders(Engine engine, Loop loop, Clocks clocks, Services services) {
        this.engine = engine;
        this.loop = loop;
        this.clocks = clocks;
        this.services = services;
        Tables tables = new Tables(engine.state());
        cards = new Cards(engine.state(), tables);
        grants = new GrantBook(tables);
        agents = new Agents(engine.state(), tables);
    }

    @Override
    public CardView card(CardName name) {
        CardChange named = CardChange.of(name.number(), name.issuer(), null);
        return onLoop(() -> Optional.ofNullable(cards.find(named.card(settings(), cards)))
                        .map(this::view))
                .orElseThrow(() -> new RefusedException("that card is not in the register"
                        + (name.issuer().isEmpty() && name.number().length() < Card.DIGITS
                                ? "; a number without a BIN needs --issuer"
                                : "")));
    }

    @Override
    public List<Integer> strangers(Order.ChangeCards order) {
        List<CardChange> changes = order.changes();
        return onLoop(() -> IntStream.range(0, changes.size())
                .filter(place -> changes.get(place).card(settings(), cards) == Card.NONE)
                .boxed()
                .toList());
    }

    /** A few at a time, so that the members' traffic goes on between. */
    @Override
    public GreyList grey() {
        List<Long> all = onLoop(grants::allGrey);
        List<GreyView> records = new ArrayList<>();
        int count = Math.min(all.size(), MAX_GREY);
        for (int first = 0; first < count; first += Order.MAX_CARDS) {
            List<Long> some = all.subList(first, Math.min(count, first + Order.MAX_CARDS));
            records.addAll(
                    onLoop(() -> some.stream().map(grants::get).map(this::view).toList()));
        }
        return new GreyList(all.size(), records);
    }

    @Override
    public List<AgentView> agents() {
        return onLoop(() -> agents.all().stream().map(this::view).toList());
    }

    @Override
    public void order(Order order) {
        if (order instanceof Order.AddAgent added) {
            try {
                Password.parse(added.passwordHash());
            } catch (IllegalArgumentException e) {
                throw new RefusedException("the password's hash " + e.getMessage(), e);
            }
        }
        String objection = onLoop(() -> {
            if (engine.state().isDiskLow()
                    && order instanceof Order.ChangeCards many
                    && many.changes().size() > 1) {
                return "the journal's disk is nearly full";
            }
            loop.submit(event -> event.ordered(order));
            if (engine.objection().isEmpty()) {
                services.onCarriedOut(order);
            }
            return engine.objection();
        });
        if (!objection.isEmpty()) {
            throw new RefusedException(objection);
        }
    }

    private CardView view(CardEntry entry) {
        Reading reading = entry.reading();
        return new CardView(
                Masks.number(entry.number()),
                idOf(Card.issuer(entry.card())),
                entry.status(),
                cards.isBlacklisted(entry.card()),
                String.format("%02X", entry.type()),
                entry.depositFen(),
                entry.expiry() == 0
                        ? null
                        : Dates.readable(entry.expiry() * 1_000_000L).split(" ", 2)[0],
                known(reading.balanceFen()),
                known(reading.loadSequence()),
                reading.time() == 0 ? null : Dates.readable(reading.time()),
                entry.holder(),
                entry.identity(),
                grants.greyOf(entry.card()).stream().map(this::view).toList());
    }

    private GreyView view(Grant grant) {
        Till till = grant.till();
        Deal deal = grant.deal();
        return new GreyView(
                grant.id(),
                Dates.readable(grant.grantedAt()),
                idOf(till.acquirer()),
                till.terminal(),
                till.operator(),
                Masks.number(deal.number()),
                deal.movement(),
                deal.amountFen(),
                known(deal.balanceFen()),
                known(deal.sequence()),
                grant.evidence());
    }

    private AgentView view(AgentAccount account) {
        AgentTerms given = agents.terms(account);
        AgentTerms terms = Objects.requireNonNullElse(given, new AgentTerms(0, 0, false, false));
        String usable = clocks.elapsedNs() < account.lockedUntilNs() ? "locked" : "enabled";
        String status = account.enabled() ? usable : "disabled";
        List<String> rights = Stream.of(terms.loadsCpuCards() ? "cpu" : "", terms.loadsM1Cards() ? "m1" : "")
                .filter(right -> !right.isEmpty())
                .toList();
        return new AgentView(
                account.id(),
                given == null ? "removed" : status,
                rights,
                terms.creditFen(),
                terms.singleFen(),
                account.usedFen(),
                account.greyFen(),
                account.availableFen(terms));
    }

    private static @Nullable Long known(long value) {
        return value == Reading.UNKNOWN ? null : Long.valueOf(value);
    }

    private static @Nullable Integer known(int value) {
        return value == Reading.UNKNOWN ? null : Integer.valueOf(value);
    }

    private String idOf(int member) {
        return settings().members().get(member).id();
    }

    private Settings settings() {
        return engine.state().settings();
    }

    private <T> T onLoop(Supplier<T> work) {
        return Switch.join(loop.call(work));
    }
}
