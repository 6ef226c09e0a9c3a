package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;

/**
 * A grant that a terminal has confirmed and a batch has counted, under the grant's id.
 *
 * @param voidedBy the grant of the last void that named it
 */
record Booking(Operation operation, long terminal, int batch, int day, long card, long fen, long rides, long voidedBy) {
    static final Table<Booking> TABLE = new Table<>(22, 64, Booking::write, Booking::read);
    /** The grant last booked for a card at a terminal. */
    static final Table<Long> LATEST = new Table<>(23, 10, (grant, out) -> out.number(grant), RowReader::number);

    static final int DAYS_KEPT = 7;

    Booking voidedBy(long grant) {
        return new Booking(operation, terminal, batch, day, card, fen, rides, grant);
    }

    private void write(RowWriter out) {
        out.choice(operation)
                .number(terminal)
                .number(batch)
                .number(day)
                .number(card)
                .number(fen)
                .number(rides)
                .number(voidedBy);
    }

    private static Booking read(RowReader in) {
        return new Booking(
                in.choice(Operation.values()),
                in.number(),
                in.integer(),
                in.integer(),
                in.number(),
                in.number(),
                in.number(),
                in.number());
    }
}
