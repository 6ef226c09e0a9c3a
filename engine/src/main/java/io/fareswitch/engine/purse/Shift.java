package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.wire.Card;
import java.util.List;

/**
 * What the centre knows of one terminal.
 *
 * @param macKey wrapped under the terminal's master key; empty while it is signed off
 * @param closed the totals of the batch before
 * @param exchange the card whose exchange the terminal is working on
 */
@SuppressWarnings("ArrayRecordComponent")
record Shift(byte[] macKey, String operator, int batch, Totals totals, Totals closed, Held held, long exchange) {
    static final Table<Shift> TABLE = new Table<>(20, 160, Shift::write, Shift::read);
    static final Shift FIRST = new Shift(new byte[0], "", 1, Totals.NONE, Totals.NONE, new Held(0, 0, 0, 0), Card.NONE);

    private static final int LAST_BATCH = 999_999;

    /** The versions of the parameters that the terminal has, and the configured request that it was last given. */
    record Held(int management, int cards, int rights, int asked) {}

    boolean isSignedOn() {
        return macKey.length > 0;
    }

    Shift signedOn(byte[] key, String by) {
        return new Shift(key, by, batch, totals, closed, held, exchange);
    }

    Shift signedOff() {
        return signedOn(new byte[0], "");
    }

    Shift with(Totals now) {
        return new Shift(macKey, operator, batch, now, closed, held, exchange);
    }

    Shift with(Held now) {
        return new Shift(macKey, operator, batch, totals, closed, now, exchange);
    }

    Shift exchanging(long card) {
        return new Shift(macKey, operator, batch, totals, closed, held, card);
    }

    /** JT/T §7.3.2.3: a batch that balances signs the terminal and its operator off. */
    Shift settled() {
        return new Shift(new byte[0], "", after(batch), Totals.NONE, totals, held, exchange);
    }

    static int after(int batch) {
        return batch % LAST_BATCH + 1;
    }

    private void write(RowWriter out) {
        out.bytes(macKey).text(operator).number(batch);
        for (Totals each : List.of(totals, closed)) {
            out.number(each.debitFen())
                    .number(each.debits())
                    .number(each.creditFen())
                    .number(each.credits());
        }
        out.number(held.management)
                .number(held.cards)
                .number(held.rights)
                .number(held.asked)
                .number(exchange);
    }

    private static Shift read(RowReader in) {
        return new Shift(
                in.bytes(),
                in.text(),
                in.integer(),
                totals(in),
                totals(in),
                new Held(in.integer(), in.integer(), in.integer(), in.integer()),
                in.number());
    }

    private static Totals totals(RowReader in) {
        return new Totals(in.number(), in.integer(), in.number(), in.integer());
    }
}
