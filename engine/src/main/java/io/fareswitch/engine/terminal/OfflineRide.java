package io.fareswitch.engine.terminal;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * A purchase that a purse terminal made by itself, and uploads later.
 *
 * @param type 6 or 9
 * @param terminal the number that its TAC covers, whose 12 digits are read as decimal
 * @param balanceFen before it
 * @param time as YYYYMMDDhhmmss
 */
public record OfflineRide(
        int acquirer,
        long card,
        int cardType,
        int cardSubtype,
        int type,
        long terminal,
        long terminalSequence,
        int cardSequence,
        long amountFen,
        long balanceFen,
        long time,
        int tac) {
    public static OfflineRide read(RowReader in) {
        return new OfflineRide(
                in.integer(),
                in.number(),
                in.integer(),
                in.integer(),
                in.integer(),
                in.number(),
                in.number(),
                in.integer(),
                in.number(),
                in.number(),
                in.number(),
                in.integer());
    }

    public void write(RowWriter out) {
        out.number(acquirer)
                .number(card)
                .number(cardType)
                .number(cardSubtype)
                .number(type)
                .number(terminal)
                .number(terminalSequence)
                .number(cardSequence)
                .number(amountFen)
                .number(balanceFen)
                .number(time)
                .number(tac);
    }
}
