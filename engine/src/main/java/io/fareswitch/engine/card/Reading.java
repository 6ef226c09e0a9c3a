package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;

/**
 * The last that is known of a card's purse.
 *
 * @param loadSequence the number that its next load will carry
 * @param rideSequence that of the ride that led to this balance, with nothing unknown since
 * @param time as YYYYMMDDhhmmss; 0 if it was never seen
 */
public record Reading(long balanceFen, int loadSequence, int rideSequence, long time) {
    public static final int UNKNOWN = -1;
    public static final Reading NONE = new Reading(UNKNOWN, UNKNOWN, UNKNOWN, 0);

    static Reading read(RowReader in) {
        return new Reading(in.number(), in.integer(), in.integer(), in.number());
    }

    void write(RowWriter out) {
        out.number(balanceFen).number(loadSequence).number(rideSequence).number(time);
    }
}
