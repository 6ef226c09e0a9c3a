package io.fareswitch.gateway.register;

import io.fareswitch.engine.order.CardChange;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.wire.Card;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.RefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.agrona.collections.Long2LongHashMap;

/** Checks a whole list against a running switch, and only then enters it. Importing a list again does no harm. */
public final class CardImport {
    private static final String ROUNDED =
            "; a spreadsheet keeps only 15 digits of a number, so format the column as text";
    private static final int MAX_FAULTS_SHOWN = 20;
    private static final int KEPT_DIGITS = 15;

    /** So many come by chance in one list of a million. */
    private static final int TELLING_ZEROS = 6;

    private final CardOperations cards;
    private final List<CardChange> batch = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();
    private final SortedMap<Long, String> firstFaults = new TreeMap<>();
    private long faults;
    private long entered;
    private long lastLongNumber;

    /** After the 15th digit of all numbers so far; negative once any other digit has stood there. */
    private long zeros;

    public CardImport(CardOperations cards) {
        this.cards = cards;
    }

    /**
     * Returns how many cards were entered or changed.
     *
     * @throws RefusedException naming the first faulty lines
     */
    public long run(CardList list, String issuer) throws IOException {
        Map<String, Long2LongHashMap> seen = new HashMap<>();
        read(
                list,
                issuer,
                (line, card) -> {
                    weighZeros(line, card.number());
                    long earlier = seen.computeIfAbsent(
                                    card.number().length() < Card.DIGITS ? card.issuer() : "",
                                    unused -> new Long2LongHashMap(0))
                            .put(Long.parseUnsignedLong(card.number()), (long) line);
                    if (earlier != 0) {
                        fault(
                                line,
                                "the same card is on line " + earlier
                                        + (card.number().matches("\\d{15}0+") ? ROUNDED : ""));
                    }
                },
                this::check);
        if (faults == 0 && zeros >= TELLING_ZEROS) {
            fault(lastLongNumber, "this and every other long number has only zeros after its 15th digit" + ROUNDED);
        }
        if (faults > 0) {
            throw new RefusedException(
                    "nothing was imported, since the file has " + (faults == 1 ? "a fault" : faults + " faults") + ":"
                            + firstFaults.entrySet().stream()
                                    .map(fault -> "\n  line " + fault.getKey() + ": " + fault.getValue())
                                    .collect(Collectors.joining()));
        }
        try {
            read(list, issuer, (line, card) -> {}, this::enter);
        } catch (RefusedException e) {
            throw new RefusedException(
                    e.getMessage() + " (the first " + entered
                            + " cards were imported; importing the file again is safe)",
                    e);
        }
        return entered;
    }

    private void read(CardList list, String issuer, BiConsumer<Long, CardChange> each, Runnable onBatch)
            throws IOException {
        list.read(issuer, new CardList.Listener() {
            @Override
            public void onCard(long line, CardChange card) {
                each.accept(line, card);
                batch.add(card);
                lines.add(line);
                if (batch.size() == Order.MAX_CARDS) {
                    flush(onBatch);
                }
            }

            @Override
            public void onFault(long line, String why) {
                fault(line, why);
            }
        });
        flush(onBatch);
    }

    private void weighZeros(long line, String number) {
        if (number.length() > KEPT_DIGITS && zeros >= 0) {
            lastLongNumber = line;
            zeros = number.substring(KEPT_DIGITS).matches("0+") ? zeros + number.length() - KEPT_DIGITS : -1;
        }
    }

    private void flush(Runnable onBatch) {
        if (!batch.isEmpty()) {
            onBatch.run();
        }
        batch.clear();
        lines.clear();
    }

    private void check() {
        for (int place : cards.strangers(new Order.ChangeCards(batch))) {
            fault(
                    lines.get(place),
                    batch.get(place).issuer().isEmpty()
                            ? "the card has no member's BIN; for a card without one, give its issuer"
                            : "its issuer is no member, or not the one of its BIN");
        }
    }

    private void enter() {
        cards.order(new Order.ChangeCards(batch));
        entered += batch.size();
    }

    private void fault(long line, String why) {
        faults++;
        firstFaults.putIfAbsent(line, why);
        if (firstFaults.size() > MAX_FAULTS_SHOWN) {
            firstFaults.remove(firstFaults.lastKey());
        }
    }
}
