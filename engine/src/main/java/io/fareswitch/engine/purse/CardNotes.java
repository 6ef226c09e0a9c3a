package io.fareswitch.engine.purse;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;

/**
 * What purse terminals know of a card beyond its entry in the register.
 *
 * @param servedOn YYYYMMDD of its last sale, check, activation, unlock or use of a pass; zero if none
 * @param locked whether the centre blocked it for its balance
 * @param awaitedAt the terminal of an unconfirmed operation that would change the register
 * @param awaited that operation's key; zero if none
 */
record CardNotes(boolean sold, int servedOn, boolean locked, Pass pass, long awaitedAt, long awaited) {
    static final Table<CardNotes> TABLE = new Table<>(24, 56, CardNotes::write, CardNotes::read);
    static final CardNotes NONE = new CardNotes(false, 0, false, new Pass(0, 0, 0), 0, 0);

    /** A monthly pass. Dates are YYYYMMDD. */
    record Pass(int from, int until, long rides) {
        long ridesOn(int date) {
            return date > until ? 0 : rides;
        }

        Pass less(long used) {
            return new Pass(from, until, Math.max(0, rides - used));
        }
    }

    CardNotes asSold() {
        return new CardNotes(true, servedOn, locked, pass, awaitedAt, awaited);
    }

    CardNotes servedOn(int date) {
        return new CardNotes(sold, date, locked, pass, awaitedAt, awaited);
    }

    CardNotes locked(boolean now) {
        return new CardNotes(sold, servedOn, now, pass, awaitedAt, awaited);
    }

    CardNotes with(Pass now) {
        return new CardNotes(sold, servedOn, locked, now, awaitedAt, awaited);
    }

    CardNotes awaiting(long terminal, long key) {
        return new CardNotes(sold, servedOn, locked, pass, terminal, key);
    }

    private void write(RowWriter out) {
        out.flag(sold)
                .number(servedOn)
                .flag(locked)
                .number(pass.from)
                .number(pass.until)
                .number(pass.rides)
                .number(awaitedAt)
                .number(awaited);
    }

    private static CardNotes read(RowReader in) {
        return new CardNotes(
                in.flag(),
                in.integer(),
                in.flag(),
                new Pass(in.integer(), in.integer(), in.number()),
                in.number(),
                in.number());
    }
}
