package io.fareswitch.engine.state;

import java.nio.ByteOrder;

/**
 * Every {@link Card} that its issuer has ever listed, with the last word on it. Looking changes nothing, so the thread
 * that submits the changes may look between them.
 */
public final class Blacklist {
    /** The time of a card that was never listed. */
    public static final long NEVER = 0;

    /** The card, then the time: positive while it is listed; then that of the last word. */
    private static final int ROW_BYTES = 3 * Long.BYTES;

    private static final int LAST_WORD = 2 * Long.BYTES;

    private final Cells rows;
    private final IdentityIndex index;
    private int size;

    Blacklist(Memory memory) {
        rows = new Cells(memory, ROW_BYTES);
        index = new IdentityIndex(memory);
    }

    /** With those that have been released. */
    public int size() {
        return size;
    }

    public boolean has(long card) {
        return timeOf(card) > 0;
    }

    /** When it was listed, as YYYYMMDDhhmmss; or when it was released, negated; or {@link #NEVER}. */
    public long timeOf(long card) {
        int row = find(card);
        return row == IdentityIndex.NOT_FOUND ? NEVER : timeAt(row);
    }

    /** When its issuer last said anything of it, if only the same again; or {@link #NEVER}. */
    public long lastWordOn(long card) {
        int row = find(card);
        return row == IdentityIndex.NOT_FOUND ? NEVER : lastWordAt(row);
    }

    public long cardAt(int row) {
        return rows.block(row).getLong(rows.offset(row), ByteOrder.LITTLE_ENDIAN);
    }

    /** As {@link #timeOf}. */
    public long timeAt(int row) {
        return rows.block(row).getLong(rows.offset(row) + Long.BYTES, ByteOrder.LITTLE_ENDIAN);
    }

    void set(long card, long time, boolean listed, long lastWord) {
        int row = find(card);
        if (row == IdentityIndex.NOT_FOUND) {
            row = size++;
            rows.reach(row);
            rows.block(row).putLong(rows.offset(row), card, ByteOrder.LITTLE_ENDIAN);
            index.insert(Transactions.hash(card, 0), row);
        }
        rows.block(row).putLong(rows.offset(row) + Long.BYTES, listed ? time : -time, ByteOrder.LITTLE_ENDIAN);
        rows.block(row).putLong(rows.offset(row) + LAST_WORD, lastWord, ByteOrder.LITTLE_ENDIAN);
    }

    void save(int first, int count, Part part) {
        part.put(count);
        for (int row = first; row < first + count; row++) {
            part.put(cardAt(row)).put(timeAt(row)).put(lastWordAt(row));
        }
    }

    void load(Part part) {
        for (int left = part.takeInt(); left > 0; left--) {
            long card = part.takeLong();
            long time = part.takeLong();
            set(card, Math.abs(time), time > 0, part.takeLong());
        }
    }

    private long lastWordAt(int row) {
        return rows.block(row).getLong(rows.offset(row) + LAST_WORD, ByteOrder.LITTLE_ENDIAN);
    }

    private int find(long card) {
        int hash = Transactions.hash(card, 0);
        for (int passedOver = 0; ; passedOver++) {
            int row = index.after(hash, passedOver);
            if (row == IdentityIndex.NOT_FOUND || cardAt(row) == card) {
                return row;
            }
        }
    }
}
