package io.fareswitch.replay.archive;

import io.fareswitch.replay.DataDirectory;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** Rows of one size, numbered within each day. A day's blocks double in size, so that a quiet day costs little. */
final class Register {
    private static final int FIRST_BITS = 8;
    private static final int LARGEST_BITS = 22;

    private final Shelves shelves;
    private final String name;
    private final int rowBytes;
    private final Long2ObjectHashMap<UnsafeBuffer> open = new Long2ObjectHashMap<>();
    private final Int2IntHashMap counts = new Int2IntHashMap(-1);
    private final UnsafeBuffer view = new UnsafeBuffer(new byte[0]);

    Register(Shelves shelves, String name, int rowBytes) {
        this.shelves = shelves;
        this.name = name;
        this.rowBytes = rowBytes;
    }

    boolean has(int day) {
        return counts.containsKey(day);
    }

    int count(int day) {
        return Math.max(0, counts.get(day));
    }

    /** Rows from the count on may hold anything. */
    void count(int day, int rows) {
        counts.put(day, rows);
    }

    int[] days() {
        return counts.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    /** Adds a row, and returns its number. */
    int add(int day) {
        int row = count(day);
        count(day, row + 1);
        return row;
    }

    /** One view serves every row, and is good until the next call. */
    UnsafeBuffer row(int day, int row) {
        int bits = Math.min(LARGEST_BITS, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(row | (1 << FIRST_BITS)));
        int first = row & -(1 << bits);
        long key = ((long) day << Integer.SIZE) | first;
        UnsafeBuffer block = open.get(key);
        if (block == null) {
            block = shelves.open(name + "-" + DataDirectory.date(day) + "-" + first, rowBytes << bits);
            open.put(key, block);
        }
        view.wrap(block, (row - first) * rowBytes, rowBytes);
        return view;
    }

    void save(DataOutputStream out) throws IOException {
        out.writeInt(counts.size());
        for (int day : days()) {
            out.writeInt(day);
            out.writeInt(count(day));
        }
    }

    void load(DataInputStream in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            counts.put(in.readInt(), in.readInt());
        }
    }
}
