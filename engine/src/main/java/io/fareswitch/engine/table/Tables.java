package io.fareswitch.engine.table;

import io.fareswitch.engine.record.RecordWriter;
import io.fareswitch.engine.schema.RowSetEncoder;
import io.fareswitch.engine.state.Rows;
import io.fareswitch.engine.state.State;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads rows from the state, and changes them by facts. It belongs to the engine's thread. */
public final class Tables {
    /** The last day of a row that stays until it is removed. */
    public static final int FOREVER = Integer.MAX_VALUE;

    private static final byte[] REMOVED = new byte[0];

    private final Rows rows;
    private final @Nullable RecordWriter facts;
    private final RowSetEncoder rowSet = new RowSetEncoder();

    /** For reading only. */
    public Tables(State state) {
        this(state, null);
    }

    public Tables(State state, @Nullable RecordWriter facts) {
        rows = state.tables();
        this.facts = facts;
    }

    /** Up to eight ASCII characters as a key. */
    public static long key(String text) {
        long key = 0;
        for (int i = 0; i < text.length(); i++) {
            key = (key << Byte.SIZE) | (text.charAt(i) & 0xFF);
        }
        return key;
    }

    public <T> @Nullable T get(Table<T> table, long key, long subkey) {
        byte[] row = rows.get(table.number(), key, subkey);
        return row == null ? null : table.reader().apply(new RowReader(row));
    }

    /** Allocates nothing. */
    public boolean has(Table<?> table, long key, long subkey) {
        return rows.has(table.number(), key, subkey);
    }

    /** Every row, in the order of the keys. It reads the whole table. */
    public <T> List<T> all(Table<T> table) {
        return rows.all(table.number()).stream()
                .map(row -> table.reader().apply(new RowReader(row)))
                .toList();
    }

    public int size(Table<?> table) {
        return rows.size(table.number());
    }

    /** The row is forgotten when a later settlement day than this one opens. */
    public <T> void put(Table<T> table, long key, long subkey, T row, int keepUntilDay) {
        RowWriter out = new RowWriter();
        table.writer().accept(row, out);
        byte[] bytes = out.toBytes();
        if (bytes.length == 0 || bytes.length > table.width()) {
            throw new IllegalArgumentException(
                    "a row of " + bytes.length + " bytes does not suit table " + table.number());
        }
        set(table, key, subkey, bytes, keepUntilDay);
    }

    public void remove(Table<?> table, long key, long subkey) {
        if (has(table, key, subkey)) {
            set(table, key, subkey, REMOVED, 0);
        }
    }

    private void set(Table<?> table, long key, long subkey, byte[] row, int keepUntilDay) {
        RecordWriter writer = Objects.requireNonNull(facts, "these tables are for reading only");
        writer.add(writer.finding(rowSet)
                .key(key)
                .subkey(subkey)
                .keepUntilDay(keepUntilDay)
                .width((short) table.width())
                .table((byte) table.number())
                .putRow(row, 0, row.length));
    }
}
