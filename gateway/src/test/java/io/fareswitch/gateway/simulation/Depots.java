package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.examination.Upload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The members' offline business: rides by file and by advice, and blacklists. */
final class Depots {
    /** By reference. */
    final Map<String, Trip.Copy> copies = new LinkedHashMap<>();

    final List<Sale> advices = new ArrayList<>();

    /** Purchases with a card whose release had been acknowledged. */
    final List<Sale> afterRelease = new ArrayList<>();

    private final World world;
    private final Dice dice;
    private final Post post;
    private final List<Terminals> terminals;
    private final List<Scribe> scribes = new ArrayList<>();
    private final List<Trip> trips = new ArrayList<>();
    private final Map<String, Integer> counters = new HashMap<>();

    /** The cards of rides, and then those of blacklists, are apart from those of the online traffic. */
    private static final int FIRST_RIDER = 100;

    private int lastListed = 1000;

    Depots(World world, Post post, List<Terminals> terminals) {
        this.world = world;
        this.post = post;
        this.terminals = terminals;
        dice = world.dice;
        world.scenario.parties.forEach(party -> scribes.add(new Scribe(party, dice)));
    }

    /** ONF or FH. A slice holds about 70 records of the one, and 140 of the other. */
    void uploadRides(Scenario.Party member) {
        boolean city = dice.chance(0.45);
        int count = dice.chance(0.25) ? dice.between(70, 150) * (city ? 2 : 1) : dice.between(1, 12);
        List<Trip.Copy> batch = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Trip trip = trip(member, city || dice.chance(0.5));
            batch.add(copy(trip, trip.purse() && trip.issuer().givesTacKey() && world.strikes(Fault.WRONG_TAC)));
        }
        Scribe scribe = scribes.get(member.number());
        boolean badMac = !city && world.strikes(Fault.BAD_FILE_MAC);
        Parcel parcel = city
                ? new Parcel(member, Upload.Type.CITY_RIDES, scribe.cityRides(batch))
                : new Parcel(member, Upload.Type.RIDES, scribe.sequential(batch, world.scenario.date(0), badMac));
        parcel.copies = batch;
        parcel.badMac = badMac;
        post.send(parcel);
    }

    void adviseOfARide(Scenario.Party member) {
        advices.add(terminals.get(member.number()).report(copy(trip(member, false), false)));
    }

    /** Mostly a new one. A repeat is as often of one of the latest as of any. */
    private Trip trip(Scenario.Party member, boolean purse) {
        if (!trips.isEmpty() && world.strikes(Fault.RIDE_REPEATED)) {
            List<Trip> pool = !advices.isEmpty() && !purse && dice.chance(0.3)
                    ? advices.stream()
                            .map(sale -> copies.get(sale.reference()).trip())
                            .toList()
                    : trips;
            for (int i = dice.chance(0.5) ? pool.size() - 1 : dice.below(pool.size()); i >= 0; i--) {
                if (pool.get(i).acquirer() == member && pool.get(i).purse() == purse) {
                    return pool.get(i);
                }
            }
        }
        Scenario.Party issuer = dice.pick(world.scenario.parties);
        String card = issuer.card(FIRST_RIDER + dice.below(3));
        // Rides of different cards share counters and times, so that only the card tells them apart.
        int counter = counters.merge(card, 1, Integer::sum);
        String time = world.scenario.date(-3 - counter % 2) + "0815" + Frame.digits(counter % 5, 2);
        trips.add(new Trip(member, issuer, card, purse, counter, dice.between(1, dice.oneOf(10, 1000, 100_000)), time));
        return trips.get(trips.size() - 1);
    }

    private Trip.Copy copy(Trip trip, boolean wrongTac) {
        Trip.Copy copy = new Trip.Copy("9" + Frame.digits(copies.size() + 1L, 11), trip, wrongTac);
        copies.put(copy.reference(), copy);
        return copy;
    }

    /** Once the issuer has its answer, somebody tries the last card; or the issuer first releases it. */
    void listCards(Scenario.Party issuer) {
        List<String> cards = new ArrayList<>();
        for (int left = dice.chance(0.04) ? 1400 : dice.between(1, 3); left > 0; left--) {
            cards.add(issuer.card(++lastListed));
        }
        String last = cards.get(cards.size() - 1);
        Runnable refused = () -> dice.pick(terminals).buyWith(last).slip = true;
        Runnable welcome = () -> afterRelease.add(dice.pick(terminals).buyWith(last));
        sendList(
                issuer,
                cards,
                false,
                dice.chance(0.7) ? refused : () -> sendList(issuer, List.of(last), true, welcome));
    }

    private void sendList(Scenario.Party issuer, List<String> cards, boolean released, Runnable then) {
        String time = world.scenario.date(-3) + (released ? "130000" : "120000");
        Parcel parcel = new Parcel(
                issuer, Upload.Type.BLACKLIST, scribes.get(issuer.number()).blacklist(cards, released, time));
        parcel.listings = cards.stream()
                .map(card -> issuer.city() + (released ? 1 : 0) + Trip.lastDigits(card))
                .toList();
        parcel.onAcknowledged = then;
        post.send(parcel);
    }
}
