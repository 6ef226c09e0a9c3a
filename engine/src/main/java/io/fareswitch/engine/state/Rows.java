package io.fareswitch.engine.state;

import io.fareswitch.engine.schema.RowSetDecoder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** The numbered tables of cards and terminals, as bytes under two-part keys. */
public final class Rows {
    private static final int TABLES = 64;

    private final Memory memory;
    private final @Nullable RowStore[] stores = new RowStore[TABLES];
    private final UnsafeBuffer view = new UnsafeBuffer(new byte[0]);

    Rows(Memory memory) {
        this.memory = memory;
    }

    public boolean has(int table, long key, long subkey) {
        RowStore store = stores[table];
        return store != null && store.find(key, subkey) != IdentityIndex.NOT_FOUND;
    }

    public byte @Nullable [] get(int table, long key, long subkey) {
        RowStore store = stores[table];
        if (store == null) {
            return null;
        }
        int cell = store.find(key, subkey);
        return cell == IdentityIndex.NOT_FOUND ? null : store.row(cell);
    }

    /** In the order of their keys. */
    public List<byte[]> all(int table) {
        RowStore store = stores[table];
        return store == null
                ? List.of()
                : IntStream.range(0, store.end())
                        .filter(store::isTaken)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingLong(store::key).thenComparingLong(store::subkey))
                        .map(store::row)
                        .toList();
    }

    public int size(int table) {
        RowStore store = stores[table];
        return store == null ? 0 : store.size();
    }

    long size() {
        long size = 0;
        for (int table = 0; table < TABLES; table++) {
            size += size(table);
        }
        return size;
    }

    void set(RowSetDecoder fact) {
        fact.wrapRow(view);
        store(fact.table(), fact.width()).set(fact.key(), fact.subkey(), fact.keepUntilDay(), view, 0, view.capacity());
    }

    void forgetBefore(int day) {
        for (RowStore store : stores) {
            if (store != null) {
                store.forgetBefore(day);
            }
        }
    }

    /** The same wherever the rows lie. */
    long hash() {
        long sum = 0;
        for (int table = 0; table < TABLES; table++) {
            RowStore store = stores[table];
            for (int cell = 0; store != null && cell < store.end(); cell++) {
                if (store.isTaken(cell)) {
                    sum += Transactions.hash(
                            store.key(cell) + table,
                            Objects.hash(store.subkey(cell), store.keepUntil(cell), Arrays.hashCode(store.row(cell))));
                }
            }
        }
        return sum;
    }

    void load(Part part) {
        store(part.takeInt(), part.takeInt()).load(part);
    }

    private RowStore store(int table, int width) {
        RowStore store = stores[table];
        if (store == null) {
            store = new RowStore(memory, width);
            stores[table] = store;
        }
        return store;
    }

    /** Goes through the cells a part at a time. A row that does not change stays in its cell, and so is not missed. */
    final class Copy {
        /** As they were at the beginning. Whatever is added later is in the records that follow the copy. */
        private final int[] ends = Stream.of(stores)
                .mapToInt(store -> store == null ? 0 : store.end())
                .toArray();

        private int table;
        private int cell;

        /** False when there are no more. */
        boolean next(Part part) {
            for (; table < TABLES; table++, cell = 0) {
                RowStore store = stores[table];
                if (store != null && cell < ends[table]) {
                    part.begin(Part.Content.ROWS).put(table).put(store.width());
                    int end = Math.min(ends[table], cell + StateCopy.PART_BYTES / (store.width() + 4 * Long.BYTES));
                    for (; cell < end; cell++) {
                        if (store.isTaken(cell)) {
                            store.save(cell, part);
                        }
                    }
                    part.put(0);
                    return true;
                }
            }
            return false;
        }
    }
}
