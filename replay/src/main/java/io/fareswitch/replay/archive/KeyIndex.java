package io.fareswitch.replay.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * From a key's hash to the rows of a {@link Register} that may have it. It is a series of tables, each larger than the
 * last, in which a slot is written once and never moved. So a crash can lose only the newest slots, which recovery
 * writes again. A slot may also name a row that was given up, so whoever asks must look at the row.
 */
final class KeyIndex {
    static final long NONE = 0;

    /** A table in which a key finds no free slot so near its own is full. That happens at about half. */
    private static final int REACH = 64;

    private static final int FIRST_BITS = 10;
    private static final int GROWTH_BITS = 3;
    private static final int LARGEST_BITS = 26;
    private static final int ROW_BITS = 30;
    private static final long PLACE = (1L << (Short.SIZE + ROW_BITS)) - 1;

    private final Shelves shelves;
    private final String prefix;
    private final List<Table> tables = new ArrayList<>();
    private long hash;
    private int table;
    private int step;

    /** Before its slots, a block has the latest day that any of them names. */
    private record Table(String name, int generation, UnsafeBuffer block, int mask) {
        int offset(long hash, int step) {
            return (1 + (((int) hash + step) & mask)) * Long.BYTES;
        }
    }

    KeyIndex(Shelves shelves, String name) {
        this.shelves = shelves;
        prefix = name + "-";
        shelves.beginningWith(prefix).forEach(known -> open(Integer.parseInt(known.substring(prefix.length()))));
    }

    static long hash(long first, long second) {
        long mixed = (first ^ (first >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = ((mixed ^ (mixed >>> 27)) + second) * 0x94D049BB133111EBL;
        mixed = (mixed ^ (mixed >>> 31)) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> Integer.SIZE);
    }

    static int dayOf(long place) {
        return (int) (place >>> ROW_BITS);
    }

    static int rowOf(long place) {
        return (int) (place & ((1L << ROW_BITS) - 1));
    }

    void add(long keyHash, int day, int row) {
        long slot = (keyHash & ~PLACE) | ((long) day << ROW_BITS) | row;
        while (tables.isEmpty() || !put(tables.get(tables.size() - 1), keyHash, slot, day)) {
            open(tables.isEmpty() ? 0 : tables.get(tables.size() - 1).generation + 1);
        }
    }

    /** The first place that may have the key, or {@link #NONE}. {@link #next} gives the others, some of them twice. */
    long first(long keyHash) {
        hash = keyHash;
        table = 0;
        step = 0;
        return next();
    }

    long next() {
        for (; table < tables.size(); table++, step = 0) {
            Table current = tables.get(table);
            while (step < REACH) {
                long slot = current.block.getLong(current.offset(hash, step++));
                if (slot == NONE) {
                    break;
                }
                if (((slot ^ hash) & ~PLACE) == 0) {
                    return slot & PLACE;
                }
            }
        }
        return NONE;
    }

    /** Drops the full tables that name only days before this one. */
    void forgetBefore(int day) {
        while (tables.size() > 1 && tables.get(0).block.getLong(0) < day) {
            shelves.forget(tables.remove(0).name);
        }
    }

    private static boolean put(Table into, long keyHash, long slot, int day) {
        for (int distance = 0; distance < REACH; distance++) {
            long found = into.block.getLong(into.offset(keyHash, distance));
            if (found == NONE || found == slot) {
                into.block.putLong(into.offset(keyHash, distance), slot);
                into.block.putLong(0, Math.max(day, into.block.getLong(0)));
                return true;
            }
        }
        return false;
    }

    private void open(int generation) {
        String name = prefix + String.format(Locale.ROOT, "%06d", generation);
        int slots = 1 << Math.min(LARGEST_BITS, FIRST_BITS + GROWTH_BITS * generation);
        tables.add(new Table(name, generation, shelves.open(name, (1 + slots) * Long.BYTES), slots - 1));
    }
}
