package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.gateway.simulation.Dice;
import io.fareswitch.gateway.simulation.Tally;
import io.fareswitch.gateway.terminal.Rig;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What all parts of one run share: chance, time, the cards, the centre, and the story so far. */
final class Town {
    static final int CLOCK_ERROR_S = 120;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss").withZone(ZoneOffset.ofHours(8));

    final Dice dice;
    final Tally tally = new Tally();
    final List<String> story = new ArrayList<>();
    final List<Wallet> cards = new ArrayList<>();
    final List<Line.HeldUp> heldUp = new ArrayList<>();
    final Books books = new Books(this);
    final Centre centre;
    final boolean hasWrongClocks;

    private final Map<Mishap, Double> rates = new EnumMap<>(Mishap.class);

    Town(long seed, Path directory, String toml) {
        dice = new Dice(seed);
        for (Mishap mishap : Mishap.values()) {
            rates.put(mishap, dice.chance(0.6) ? mishap.mostOften * dice.between(2, 10) / 10 : 0);
        }
        hasWrongClocks = rates.get(Mishap.WRONG_CLOCK) > 0;
        centre = new Centre(this, directory, toml);
    }

    boolean strikes(Mishap mishap) {
        boolean strikes = dice.chance(rates.getOrDefault(mishap, 0.0));
        if (strikes) {
            note("mishap", mishap);
        }
        return strikes;
    }

    /** Nothing goes wrong from now on. */
    void calm() {
        rates.clear();
    }

    /** Counts it, and tells it. */
    void note(String group, Object what) {
        tally.count(group, what);
        tell(group + " " + what);
    }

    void tell(String what) {
        story.add(centre.day() + " " + time(0) + " " + what);
    }

    int newClockErrorS() {
        return strikes(Mishap.WRONG_CLOCK) ? dice.between(-CLOCK_ERROR_S, CLOCK_ERROR_S) : 0;
    }

    long nowS() {
        return centre.rig.wallMs() / 1000;
    }

    /** As YYYYMMDDhhmmss, by a clock that is so far ahead. */
    long time(int errorS) {
        return Long.parseLong(TIME.format(Instant.ofEpochSecond(nowS() + errorS)));
    }

    /** Mostly from a few, so that balances coincide and tempt the centre to a wrong conclusion. */
    long amountFen() {
        return dice.chance(0.8) ? dice.oneOf(200, 200, 400, 600) : dice.between(1, 3000);
    }

    /** Of Shanghai's or Nanjing's. */
    Wallet newCard(String issuer, long balanceFen) {
        String bin = issuer.equals(Rig.SHANGHAI) ? "310477" : "310483";
        Wallet card = new Wallet(Rig.card(bin + Columns.digits(cards.size() + 1, 13), balanceFen), issuer);
        cards.add(card);
        return card;
    }

    String anyIssuer() {
        return dice.chance(0.35) ? Rig.SHANGHAI : Rig.NANJING;
    }

    /** One that is in its holder's pocket. */
    Optional<Wallet> anyCard() {
        List<Wallet> free =
                cards.stream().filter(card -> card.place == Wallet.Place.POCKET).toList();
        return free.isEmpty() ? Optional.empty() : Optional.of(dice.pick(free));
    }
}
