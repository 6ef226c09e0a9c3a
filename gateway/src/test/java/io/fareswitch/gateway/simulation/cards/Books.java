package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.card.Deal;
import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.card.GrantBook;
import io.fareswitch.engine.card.Standing;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.journal.JournalReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The centre's books, as its journal tells them, held against the truth about each card. */
final class Books implements FactListener {
    /** In the order in which they were journalled. */
    final List<Move> moves = new ArrayList<>();

    final List<Fare> fares = new ArrayList<>();

    private final Town town;
    private final SortedMap<Long, Entry> entries = new TreeMap<>();
    private final List<Errand> unreported = new ArrayList<>();
    private final List<Fare> inDossier = new ArrayList<>();
    private final RecordReader records = new RecordReader();
    private long followed;
    private int dossierDay;
    private Errand inHand;

    /** A grant, and the errand that got it. */
    static final class Entry {
        final long id;
        final Errand errand;
        Standing standing = Standing.GREY;
        boolean isMisjudged;

        Entry(long id, Errand errand) {
            this.id = id;
            this.errand = errand;
        }

        boolean isWritten() {
            return errand.wrote(id);
        }

        @Override
        public String toString() {
            return "grant " + id + ", " + errand;
        }
    }

    /** A grant was given or settled. The standing before is null for a new one. */
    record Move(int day, Entry entry, Standing before, Standing after) {}

    /** A ride was cleared. */
    record Fare(int day, Wallet card, Wallet.Trip trip) {}

    Books(Town town) {
        this.town = town;
    }

    /** Reads the new records. Any new grant among them is this errand's. */
    void follow(Errand errand) {
        inHand = errand;
        if (followed < town.centre.rig.records()) {
            new JournalReader(town.centre.rig.storage()).read(followed + 1, (sequence, buffer, offset, length) -> {
                records.facts(buffer, offset, length, this);
                followed = sequence;
                return true;
            });
        }
    }

    /** Money has changed hands, and the centre is yet to hear of it. */
    void awaitReport(Errand errand) {
        unreported.add(errand);
    }

    List<Entry> all(Predicate<Entry> which) {
        return entries.values().stream().filter(which).toList();
    }

    List<Entry> grey() {
        return all(entry -> entry.standing == Standing.GREY);
    }

    long sumFen(String agent, Standing standing) {
        return all(entry -> entry.standing == standing && entry.errand.agent.equals(agent)).stream()
                .mapToLong(entry -> entry.errand.fen)
                .sum();
    }

    @Override
    public void onGrantMoved(GrantMovedDecoder fact) {
        Grant grant = Grant.of(fact);
        Entry entry = entries.get(grant.id());
        Standing before = entry == null ? null : entry.standing;
        if (entry == null) {
            Invariant.OUTCOME.require(inHand != null, grant, "nobody asked for it");
            entry = new Entry(grant.id(), inHand);
            entries.put(entry.id, entry);
            unreported.remove(inHand);
        }
        Errand errand = entry.errand;
        Deal deal = grant.deal();
        Invariant.OUTCOME.same(
                List.of(deal.number(), deal.movement(), deal.amountFen()),
                List.of(errand.card.chip.number(), errand.movement, errand.fen),
                entry,
                "what was granted");
        Invariant.OUTCOME.require(before != Standing.CONFIRMED, entry, "it moved after it was confirmed");
        entry.standing = grant.standing();
        moves.add(new Move(fact.day(), entry, before, entry.standing));
        town.tell(entry + " is " + entry.standing + " by " + grant.ground() + " " + grant.evidence());
        if (before != null) {
            String protocol = errand.agent.isEmpty() ? "purse " : "agent ";
            town.tally.count(protocol + (before == Standing.GREY ? entry.standing : "OVERTURNED"), grant.ground());
        }
        if (entry.standing == Standing.CONFIRMED) {
            town.tally.count(errand.acquirer.equals(errand.card.issuer) ? "own city" : "other city", errand.name);
        }
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        inDossier.clear();
        dossierDay = fact.day();
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        town.tally.count("ride", fact.fate());
        if (fact.fate() != Fate.CLEARED) {
            return;
        }
        Wallet card = town.cards.stream()
                .filter(each -> Card.lastDigits(each.chip.number()) == Card.digits(fact.card()))
                .findFirst()
                .orElseThrow();
        Wallet.Trip trip = card.trips.stream()
                .filter(each -> each.sequence == fact.counter())
                .findFirst()
                .orElseThrow();
        Invariant.MONEY.same(fact.amountFen(), trip.fen, card, "a ride's fare");
        inDossier.add(new Fare(dossierDay, card, trip));
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        for (Fare fare : inDossier) {
            fare.trip.timesCleared++;
            town.tell("ride " + fare.trip.sequence + " of " + fare.card + " is cleared");
        }
        fares.addAll(inDossier);
        inDossier.clear();
    }

    /** After every step. */
    void check() {
        follow(null);
        Map<Wallet, Long> expected = new HashMap<>();
        for (Entry entry : entries.values()) {
            boolean pending = entry.standing == Standing.GREY || entry.isMisjudged;
            if (entry.standing == Standing.CONFIRMED || (pending && entry.isWritten())) {
                expected.merge(entry.errand.card, entry.errand.signedFen(), Long::sum);
            }
        }
        unreported.forEach(errand -> expected.merge(errand.card, errand.signedFen(), Long::sum));
        for (Wallet card : town.cards) {
            long fen = card.unclearedFen + expected.getOrDefault(card, 0L);
            for (Wallet.Trip trip : card.trips) {
                fen -= trip.fen * Math.max(1, trip.timesCleared);
            }
            Invariant.MONEY.same(fen, card.worthFen(), card, "the books' sum, with what is grey and written,");
        }
        // Two wrong outcomes of one amount would leave the sum right.
        for (Entry entry : entries.values()) {
            if (entry.standing != Standing.GREY && !entry.isMisjudged) {
                Invariant.OUTCOME.same(
                        entry.standing, entry.isWritten() ? Standing.CONFIRMED : Standing.CANCELLED, entry, "it");
            }
        }
        Invariant.OUTCOME.same(
                new GrantBook(new Tables(town.centre.rig.state())).allGrey(),
                grey().stream().map(entry -> entry.id).toList(),
                "the centre",
                "the list of grey records");
    }
}
