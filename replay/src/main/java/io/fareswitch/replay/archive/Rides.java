package io.fareswitch.replay.archive;

import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.Step;
import io.fareswitch.replay.DataDirectory;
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
    public static final int UNDATED = 0;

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

    /** What is known of a ride. */
    public enum Earlier {
        NONE,
        /** A copy waits as a suspect. */
        HELD,
        CLEARED
    }

    Rides(Shelves shelves, Cases cases) {
        this.shelves = shelves;
        this.cases = cases;
        rows = new Register(shelves, "rides", ROW_BYTES);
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

    /** Among those that came on a day or later. */
    public Earlier earlier(int shelf, long card, long identity, int sinceDay) {
        Earlier earlier = Earlier.NONE;
        if (identity == Identity.NONE) {
            return earlier;
        }
        KeyIndex index = indexOf(shelf);
        for (long place = index.first(KeyIndex.hash(card, identity)); place != KeyIndex.NONE; place = index.next()) {
            int day = KeyIndex.dayOf(place);
            int number = KeyIndex.rowOf(place);
            UnsafeBuffer row = day >= sinceDay && number < rows.count(day) ? rows.row(day, number) : null;
            if (row != null && row.getLong(CARD) == card && row.getLong(IDENTITY) == identity) {
                Earlier found = standing(Fate.get(row.getShort(FATE)), Origin.ofRide(day, number + 1));
                earlier = found.compareTo(earlier) > 0 ? found : earlier;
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
    int add(int day, int shelf, long card, long identity, Fate fate) {
        int number = rows.add(day);
        UnsafeBuffer row = rows.row(day, number);
        row.putLong(CARD, card);
        row.putLong(IDENTITY, identity);
        row.putShort(FATE, fate.value());
        if (identity != Identity.NONE && fate != Fate.REJECTED) {
            indexOf(shelf).add(KeyIndex.hash(card, identity), day, number);
        }
        return number + 1;
    }

    void stamp(int day, int from, long sequence) {
        for (int row = from; row < rows.count(day); row++) {
            rows.row(day, row).putLong(SEQUENCE, sequence);
        }
    }

    /** A ride may be dated a day after the one on which it came. */
    void forgetBefore(int horizon) {
        indexOf(UNDATED).forgetBefore(horizon - 1);
        for (String name : shelves.beginningWith(KEYS + "2")) {
            if (name.compareTo(nameOf(horizon)) < 0) {
                shelves.forget(name);
            }
        }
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
        return KEYS + (shelf == UNDATED ? "undated" : DataDirectory.date(shelf));
    }
}
