package io.fareswitch.engine.state;

import org.agrona.BitUtil;
import org.agrona.DirectBuffer;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/** The rows of one table, in cells of one width. Which cell holds a row may differ after a restart. */
final class RowStore {
    private static final int KEY = 0;
    private static final int SUBKEY = 8;
    private static final int KEEP_UNTIL = 16;
    /** Zero in a free cell. */
    private static final int LENGTH = 20;

    private static final int ROW = 24;

    private final int width;
    private final Cells cells;
    private final IdentityIndex index;
    private final IntArrayList free = new IntArrayList();
    private int used;
    private int soonestExpiry = Integer.MAX_VALUE;

    RowStore(Memory memory, int width) {
        this.width = width;
        cells = new Cells(memory, ROW + BitUtil.align(width, Long.BYTES));
        index = new IdentityIndex(memory);
    }

    int width() {
        return width;
    }

    int size() {
        return used - free.size();
    }

    /** Every row is in a cell below this one. */
    int end() {
        return used;
    }

    /** Its cell, or {@link IdentityIndex#NOT_FOUND}. */
    int find(long key, long subkey) {
        int hash = Transactions.hash(key, subkey);
        int cell = index.first(hash);
        while (cell != IdentityIndex.NOT_FOUND && (key(cell) != key || subkey(cell) != subkey)) {
            cell = index.next(hash);
        }
        return cell;
    }

    /** A length of zero removes the row. */
    void set(long key, long subkey, int keepUntilDay, DirectBuffer row, int offset, int length) {
        int cell = find(key, subkey);
        if (length == 0) {
            if (cell != IdentityIndex.NOT_FOUND) {
                release(cell);
            }
            return;
        }
        if (length > width) {
            throw new IllegalStateException("a row of " + length + " bytes is wider than its table");
        }
        if (cell == IdentityIndex.NOT_FOUND) {
            cell = free.isEmpty() ? used++ : free.popInt();
            cells.reach(cell);
            index.insert(Transactions.hash(key, subkey), cell);
        }
        UnsafeBuffer block = cells.block(cell);
        int at = cells.offset(cell);
        block.putLong(at + KEY, key);
        block.putLong(at + SUBKEY, subkey);
        block.putInt(at + KEEP_UNTIL, keepUntilDay);
        block.putInt(at + LENGTH, length);
        block.putBytes(at + ROW, row, offset, length);
        soonestExpiry = Math.min(soonestExpiry, keepUntilDay);
    }

    void forgetBefore(int day) {
        if (soonestExpiry >= day) {
            return;
        }
        soonestExpiry = Integer.MAX_VALUE;
        for (int cell = 0; cell < used; cell++) {
            if (isTaken(cell) && keepUntil(cell) < day) {
                release(cell);
            } else if (isTaken(cell)) {
                soonestExpiry = Math.min(soonestExpiry, keepUntil(cell));
            }
        }
    }

    boolean isTaken(int cell) {
        return length(cell) != 0;
    }

    long key(int cell) {
        return cells.block(cell).getLong(cells.offset(cell) + KEY);
    }

    long subkey(int cell) {
        return cells.block(cell).getLong(cells.offset(cell) + SUBKEY);
    }

    int keepUntil(int cell) {
        return cells.block(cell).getInt(cells.offset(cell) + KEEP_UNTIL);
    }

    byte[] row(int cell) {
        byte[] row = new byte[length(cell)];
        cells.block(cell).getBytes(cells.offset(cell) + ROW, row);
        return row;
    }

    void save(int cell, Part part) {
        part.put(length(cell))
                .put(key(cell))
                .put(subkey(cell))
                .put(keepUntil(cell))
                .put(cells.block(cell), cells.offset(cell) + ROW, length(cell));
    }

    /** Takes saved rows, up to a length of zero. */
    void load(Part part) {
        for (int length = part.takeInt(); length > 0; length = part.takeInt()) {
            set(part.takeLong(), part.takeLong(), part.takeInt(), part.buffer(), part.advance(length), length);
        }
    }

    private int length(int cell) {
        return cells.block(cell).getInt(cells.offset(cell) + LENGTH);
    }

    private void release(int cell) {
        index.remove(Transactions.hash(key(cell), subkey(cell)), cell);
        cells.block(cell).putInt(cells.offset(cell) + LENGTH, 0);
        free.addInt(cell);
    }
}
