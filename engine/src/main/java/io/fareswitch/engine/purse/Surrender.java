package io.fareswitch.engine.purse;

import io.fareswitch.engine.purse.wire.CardReport;
import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.table.Table;
import java.util.List;

/**
 * The return or exchange of one card, from its application on.
 *
 * @param readable whether the chip still answers, so that its balance can be taken off it
 * @param readyOn the settlement day from which it may be completed
 * @param emptying the grant that takes the balance off the card
 * @param refill the grant that puts it on the new card
 * @param payout the grant by which the issuer pays what could not be taken off the card
 */
record Surrender(
        boolean exchange,
        boolean readable,
        int readyOn,
        CardReport.Terms terms,
        long emptying,
        long refill,
        long payout,
        Stage stage) {
    static final Table<Surrender> TABLE = new Table<>(26, 96, Surrender::write, Surrender::read);

    enum Stage {
        /** Rides may still arrive and lower the balance. */
        WAITING,
        READY,
        /** The new card has been sold. */
        REPLACED,
        DONE
    }

    Surrender at(Stage next) {
        return new Surrender(exchange, readable, readyOn, terms, emptying, refill, payout, next);
    }

    Surrender worth(long balanceFen, int waitDays) {
        CardReport.Terms now = new CardReport.Terms(
                balanceFen, terms.depositFen(), terms.costFen(), terms.feeFen(), terms.authorisation(), waitDays);
        return new Surrender(exchange, readable, readyOn, now, emptying, refill, payout, stage);
    }

    Surrender emptiedBy(long grant) {
        return new Surrender(exchange, readable, readyOn, terms, grant, refill, payout, stage);
    }

    Surrender refilledBy(long grant) {
        return new Surrender(exchange, readable, readyOn, terms, emptying, grant, payout, stage);
    }

    Surrender paidBy(long grant) {
        return new Surrender(exchange, readable, readyOn, terms, emptying, refill, grant, stage);
    }

    List<Long> grants() {
        return List.of(emptying, refill, payout);
    }

    /** What the issuer owes the terminal's member at the last step. */
    long payoutFen() {
        return (readable ? 0 : terms.balanceFen()) + (exchange ? 0 : terms.depositFen());
    }

    private void write(RowWriter out) {
        out.flag(exchange)
                .flag(readable)
                .number(readyOn)
                .number(terms.balanceFen())
                .number(terms.depositFen())
                .number(terms.costFen())
                .number(terms.feeFen())
                .number(terms.authorisation())
                .number(terms.waitDays())
                .number(emptying)
                .number(refill)
                .number(payout)
                .choice(stage);
    }

    private static Surrender read(RowReader in) {
        return new Surrender(
                in.flag(),
                in.flag(),
                in.integer(),
                new CardReport.Terms(in.number(), in.number(), in.number(), in.number(), in.number(), in.integer()),
                in.number(),
                in.number(),
                in.number(),
                in.choice(Stage.values()));
    }
}
