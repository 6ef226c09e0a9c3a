package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * What a card and its terminal say when a load begins.
 *
 * @param number the digits of the card's serial number
 * @param balanceFen before it
 * @param terminal its six bytes
 * @param time as YYYYMMDDhhmmss
 */
public record CardLoad(
        String number, long amountFen, long balanceFen, int sequence, int type, long terminal, long time, int random) {
    /** The type of a load of the purse. */
    public static final int PURSE_LOAD = 2;

    public static CardLoad read(RowReader in) {
        return new CardLoad(
                in.text(),
                in.number(),
                in.number(),
                in.integer(),
                in.integer(),
                in.number(),
                in.number(),
                in.integer());
    }

    public void write(RowWriter out) {
        out.text(number)
                .number(amountFen)
                .number(balanceFen)
                .number(sequence)
                .number(type)
                .number(terminal)
                .number(time)
                .number(random);
    }
}
