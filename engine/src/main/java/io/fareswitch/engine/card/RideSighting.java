package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * A card as an uploaded ride or an online payment shows it.
 *
 * @param balanceFen before the ride
 * @param time the terminal's for a ride, and the centre's for a payment; as YYYYMMDDhhmmss
 */
record RideSighting(long card, int sequence, long balanceFen, long amountFen, long time) {
    static RideSighting read(RowReader in) {
        return new RideSighting(in.number(), in.integer(), in.number(), in.number(), in.number());
    }

    void write(RowWriter out) {
        out.number(card).number(sequence).number(balanceFen).number(amountFen).number(time);
    }

    long balanceAfterFen() {
        return balanceFen - amountFen;
    }
}
