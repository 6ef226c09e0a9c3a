package io.fareswitch.replay.archive;

import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.replay.ride.Identity;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Every uploaded record and offline advice, by its serial number and by what a duplicate would share. A purse's
 * identity holds its date, so each date has an index of its own, and only the few that are in use need be in memory.
 */
public final class Rides {
    /** The index of the identities that have no date. */
    private static final int UNDATED = 0;

    /** No card pays so often in one second. If a file says that one did, the rest go under their whole identities. */
    private static final int MOST_ALIKE = 8;

    private static final String KEYS = "ride-keys-";
    private static final int CARD = 0;
    private static final int IDENTITY = 8;
    private static final int SEQUENCE = 16;
    private static final int FATE = 24;
    private static final int ROW_BYTES = 32;

    final Register rows;
    private final Shelves shelves;
    private final Cases cases;
    private final Int2ObjectHashMap<KeyIndex> indexes = new Int2ObjectHashMap<>();

    /** A suspect may wait for longer than any window, so these are never forgotten. */
    private final KeyIndex suspects;

    /** How many of its card's rows the last search met. */
    private int alike;

    /** What is known of a ride. */
    public enum Earlier {
        NONE,
        /** A copy waits as a suspect. */
        HELD,
        CLEARED;

        static Earlier furthest(Earlier one, Earlier other) {
            return one.compareTo(other) > 0 ? one : other;
        }
    }

    Rides(Shelves shelves, Cases cases) {
        this.shelves = shelves;
        this.cases = cases;
        rows = new Register(shelves, "rides", ROW_BYTES);
        suspects = new KeyIndex(shelves, "suspect-keys");
    }

    public int nextSerial(int day) {
        return rows.count(day) + 1;
    }

    /** The journal record that has a ride; 0 if there is no such serial number. */
    public long sequenceOf(int day, long serial) {
        return serial >= 1 && serial <= rows.count(day)
                ? rows.row(day, (int) serial - 1).getLong(SEQUENCE)
                : 0;
    }

    /**
     * Among those that came on a day or later. A suspect, and what has cleared beside one, is found whenever it came.
     */
    public Earlier earlier(long card, long identity, int sinceDay) {
        if (identity == Identity.NONE) {
            return Earlier.NONE;
        }
        int shelf = Identity.dayOf(identity);
        boolean shelved = indexes.containsKey(shelf)
                || !shelves.beginningWith(nameOf(shelf) + "-").isEmpty();
        Earlier usual = shelved ? search(indexOf(shelf), card, identity, sinceDay) : Earlier.NONE;
        return Earlier.furthest(usual, search(suspects, card, identity, 0));
    }

    private Earlier search(KeyIndex index, long card, long identity, int sinceDay) {
        long loose = Identity.withoutCounter(identity);
        Earlier earlier = search(index, loose, card, identity, sinceDay);
        return alike == 0 || loose == identity
                ? earlier
                : Earlier.furthest(earlier, search(index, identity, card, identity, sinceDay));
    }

    private Earlier search(KeyIndex index, long key, long card, long identity, int sinceDay) {
        Earlier earlier = Earlier.NONE;
        alike = 0;
        for (long place = index.first(KeyIndex.hash(card, key)); place != KeyIndex.NONE; place = index.next()) {
            int day = KeyIndex.dayOf(place);
            int number = KeyIndex.rowOf(place);
            UnsafeBuffer row = day >= sinceDay && number < rows.count(day) ? rows.row(day, number) : null;
            if (row != null && row.getLong(CARD) == card) {
                alike++;
                if (Identity.agree(row.getLong(IDENTITY), identity)) {
                    earlier = Earlier.furthest(
                            earlier, standing(Fate.get(row.getShort(FATE)), Origin.ofRide(day, number + 1)));
                }
            }
        }
        return earlier;
    }

    private Earlier standing(Fate fate, long origin) {
        if (fate != Fate.HELD) {
            return fate == Fate.CLEARED || fate == Fate.NOTED ? Earlier.CLEARED : Earlier.NONE;
        }
        List<Cases.Entry> history = cases.of(origin);
        if (history.stream().anyMatch(entry -> entry.afterFen() > 0 || entry.step() == Step.SETTLED)) {
            return Earlier.CLEARED;
        }
        return history.get(history.size() - 1).waits() ? Earlier.HELD : Earlier.NONE;
    }

    /** Returns its serial number. */
    int add(int day, long card, long identity, Fate fate) {
        if (identity != Identity.NONE && fate != Fate.REJECTED) {
            if (fate == Fate.HELD || search(suspects, card, identity, 0) != Earlier.NONE) {
                enter(suspects, day, card, identity);
            } else {
                enter(indexOf(Identity.dayOf(identity)), day, card, identity);
            }
        }
        int number = rows.add(day);
        UnsafeBuffer row = rows.row(day, number);
        row.putLong(CARD, card);
        row.putLong(IDENTITY, identity);
        row.putShort(FATE, fate.value());
        return number + 1;
    }

    /** The day's next row goes under its identity without the counter, so that a copy which lacks one can find it. */
    private void enter(KeyIndex index, int day, long card, long identity) {
        long loose = Identity.withoutCounter(identity);
        alike = 0;
        if (loose != identity) {
            search(index, loose, card, identity, 0);
        }
        index.add(KeyIndex.hash(card, alike < MOST_ALIKE ? loose : identity), day, rows.count(day));
    }

    void stamp(int day, int from, long sequence) {
        for (int row = from; row < rows.count(day); row++) {
            rows.row(day, row).putLong(SEQUENCE, sequence);
        }
    }

    /** A ride may be dated a day after the one on which it came. An old date's index costs only disk, and stays. */
    void forgetBefore(int horizon) {
        indexOf(UNDATED).forgetBefore(horizon - 1);
    }

    private KeyIndex indexOf(int shelf) {
        KeyIndex index = indexes.get(shelf);
        if (index == null) {
            index = new KeyIndex(shelves, nameOf(shelf));
            indexes.put(shelf, index);
        }
        return index;
    }

    private static String nameOf(int shelf) {
        return KEYS + (shelf == UNDATED ? "undated" : Integer.toString(shelf));
    }
}
