package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.simulation.Dice;
import io.fareswitch.gateway.terminal.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** One seed's run: terminals, buses and operators take steps in any order, and the books are checked after each. */
final class CardSimulation {
    private static final int STEPS = 600;
    private static final int MOST_ROUNDS_TO_DRAIN = 30;
    private static final String TOML = DayFiles.FEES
            + """
            [agents]
            listen = "127.0.0.1:0"
            member = "11002900"
            %s%s
            [purse]
            listen = "127.0.0.1:0"
            return_fee = "%d"
            dead_card_wait_days = 1
            [[purse.operator]]
            id = "1"
            password = "example"
            %s%s
            """.formatted(
                            Agent.toml(1),
                            Agent.toml(2),
                            Surrender.RETURN_FEE_FEN / 100,
                            Counter.toml(1, Rig.SHANGHAI),
                            Counter.toml(2, Rig.NANJING));

    final Town town;

    private final Dice dice;
    private final Buses buses;
    private final List<Agent> agents;
    private final List<Terminal> terminals = new ArrayList<>();
    private final SortedSet<Integer> unchecked = new TreeSet<>();

    private CardSimulation(long seed, Path directory) {
        town = new Town(seed, directory, TOML);
        dice = town.dice;
        buses = new Buses(town);
        agents = List.of(new Agent(town, 1), new Agent(town, 2));
        terminals.addAll(agents);
        terminals.addAll(List.of(new Counter(town, 1, Rig.SHANGHAI), new Counter(town, 2, Rig.NANJING)));
    }

    /** A failure ends with the story of the run. */
    static Town run(long seed, Path directory) {
        CardSimulation simulation = new CardSimulation(seed, directory);
        try {
            simulation.trade();
            simulation.drain();
            simulation.town.centre.rig.audit();
            return simulation.town;
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new AssertionError(
                    String.join("\n", simulation.town.story) + "\nSeed " + seed + " failed: " + e.getMessage(), e);
        }
    }

    private void trade() throws IOException {
        int cards = dice.between(2, 6);
        int rides = dice.oneOf(10, 25, 40);
        double decisions = dice.oneOf(1, 3, 10) / 100.0;
        for (int step = 0; step < STEPS; step++) {
            if (town.cards.stream()
                            .filter(card -> card.place != Wallet.Place.AWAY)
                            .count()
                    < cards) {
                issue();
            }
            passTime();
            if (!town.heldUp.isEmpty() && dice.chance(0.12)) {
                town.heldUp.remove(dice.below(town.heldUp.size())).arrive(town);
            } else if (dice.chance(decisions)) {
                decide();
            } else {
                act(rides);
            }
            town.centre.copyState();
            check();
        }
    }

    private void act(int rides) {
        int choice = dice.below(160 + rides);
        if (choice < 145) {
            // A counter has more to do than an agent.
            terminals.get(dice.oneOf(0, 1, 2, 2, 3, 3)).step();
        } else if (choice < 153) {
            buses.upload(0.7);
        } else if (choice < 158) {
            dice.pick(agents).payIn();
        } else if (choice < 159) {
            cutOff();
        } else {
            buses.ride();
        }
        if (town.strikes(Mishap.KILL)) {
            town.centre.kill();
        }
    }

    /** A card that is already in use. The register may know it from an import. */
    private void issue() {
        Wallet card = town.newCard(town.anyIssuer(), dice.oneOf(0, 400, 1000, 2000));
        if (dice.chance(0.5)) {
            card.depositFen = dice.oneOf(0, 200, 1500);
            card.unclearedFen += card.depositFen;
            town.centre.rig.order(new Order.ChangeCards(List.of(new CardChange(
                    card.chip.number(), "", null, null, card.depositFen, null, card.chip.balanceFen(), 0, "", ""))));
        }
    }

    private void passTime() {
        town.centre.rig.advance(Duration.ofSeconds(dice.chance(0.07) ? dice.between(60, 1800) : dice.between(1, 8)));
    }

    /** An operator looks into a grey record, and learns the truth from the card's log or the till. */
    private void decide() {
        List<Books.Entry> grey =
                town.books.grey().stream().filter(entry -> entry.errand.isOver).toList();
        if (grey.isEmpty()) {
            return;
        }
        Books.Entry entry = dice.pick(grey);
        Errand errand = entry.errand;
        boolean plainLoad = errand.name.equals("B040") || errand.name.equals("TOP_UP");
        // A rival with the same sequence number would rightly be taken for the load that was written.
        boolean errs = plainLoad
                && errand.hasTacToCome
                && entry.isWritten()
                && town.heldUp.isEmpty()
                && grey.stream()
                                .filter(other -> other.errand.card == errand.card)
                                .count()
                        == 1
                && town.strikes(Mishap.WRONG_DECISION);
        entry.isMisjudged |= errs;
        errand.card.isMuddled |= errs;
        Order order = new Order.Settle(entry.id, entry.isWritten() && !errs, "looked into");
        town.centre.survives(
                Mishap.CRASH_IN_A_DECISION,
                2,
                null,
                () -> Invariant.ANSWERS.same(town.centre.rig.order(order), "", entry, "the objection to its decision"));
    }

    private void cutOff() {
        if (town.strikes(Mishap.MONTH_PASSES)) {
            town.centre.rig.advance(Duration.ofDays(GrantBook.KEEP_DAYS + 2));
        }
        town.tell("cutoff");
        town.centre.survives(Mishap.CRASH_IN_A_CUTOFF, 8, null, town.centre.rig::cutoff);
    }

    private void check() {
        town.books.check();
        agents.forEach(Agent::checkAccount);
        unchecked.add(town.centre.day());
        while (unchecked.first() <= town.centre.rig.state().days().lastPublished()) {
            new DayFiles(town, unchecked.first()).check(agents);
            unchecked.remove(unchecked.first());
        }
    }

    private void drain() {
        town.calm();
        town.heldUp.forEach(message -> message.wire().close());
        town.heldUp.clear();
        for (int round = 0; round == 0 || !isDrained(); round++) {
            Invariant.DRAINED.require(round < MOST_ROUNDS_TO_DRAIN, town.books.grey(), "work is left over");
            for (int step = 0; step < 200 && !terminals.stream().allMatch(Terminal::isIdle); step++) {
                passTime();
                terminals.get(step % terminals.size()).windDown();
                check();
            }
            buses.upload(1);
            while (town.books.grey().stream().anyMatch(entry -> entry.errand.isOver)) {
                decide();
                check();
            }
            cutOff();
            check();
        }
        cutOff();
        check();
        agents.forEach(Agent::checkTotals);
    }

    private boolean isDrained() {
        return terminals.stream().allMatch(Terminal::isIdle)
                && town.books.grey().isEmpty()
                && town.cards.stream().noneMatch(Wallet::hasUnclearedRides);
    }
}
