package io.fareswitch.engine.purse;

import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.wire.Card;

/**
 * An operation that was approved, under its terminal, batch and trace number.
 *
 * @param fen field 4 of its request
 * @param rides on a pass, if field 58 gave them
 * @param grant the money that it moves, or {@link #NO_GRANT}
 * @param tac what its confirmation must carry
 * @param related the grant that it voids, or the card that it replaces
 */
record Attempt(
        Operation operation,
        long card,
        String number,
        long fen,
        long rides,
        long grant,
        long tac,
        long related,
        int day,
        Stage stage) {
    static final Table<Attempt> TABLE = new Table<>(21, 96, Attempt::write, Attempt::read);

    /** By grant: how many attempts beyond the first got it, being the same request sent again, and are not reversed. */
    static final Table<Integer> SHARES = new Table<>(28, 5, (count, out) -> out.number(count), RowReader::integer);

    static final long NO_GRANT = 0;

    private static final long TRACES = 1_000_000;
    static final int DAYS_KEPT_OPEN = 366;
    private static final int DAYS_KEPT_CLOSED = 7;

    enum Stage {
        OPEN,
        /** Its grey record was settled as written, and the terminal has not said so yet. */
        APPLIED,
        CONFIRMED,
        REVERSED
    }

    static long key(long batch, long trace) {
        return batch * TRACES + trace;
    }

    /** Stands in the way of a request whose reversal came first. */
    static Attempt forestalled(Operation operation, int day) {
        return new Attempt(operation, Card.NONE, "", 0, 0, NO_GRANT, LoadCheck.NO_TAC, 0, day, Stage.REVERSED);
    }

    Attempt at(Stage next) {
        return new Attempt(operation, card, number, fen, rides, grant, tac, related, day, next);
    }

    int keptUntil(int today) {
        return today
                + (stage == Stage.OPEN && (grant != NO_GRANT || operation.isSale())
                        ? DAYS_KEPT_OPEN
                        : DAYS_KEPT_CLOSED);
    }

    private void write(RowWriter out) {
        out.choice(operation)
                .number(card)
                .text(number)
                .number(fen)
                .number(rides)
                .number(grant)
                .number(tac)
                .number(related)
                .number(day)
                .choice(stage);
    }

    private static Attempt read(RowReader in) {
        return new Attempt(
                in.choice(Operation.values()),
                in.number(),
                in.text(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.integer(),
                in.choice(Stage.values()));
    }
}
