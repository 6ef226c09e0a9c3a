package io.fareswitch.engine.card;

import io.fareswitch.engine.table.RowReader;
import io.fareswitch.engine.table.RowWriter;
import io.fareswitch.engine.wire.Dates;

/**
 * The last that is known of a card's purse.
 *
 * @param loadSequence the number that its next load will carry
 * @param rideSequence that of the ride that led to this balance, with nothing unknown since
 * @param time as YYYYMMDDhhmmss; 0 if it was never seen
 * @param loadFen if it was a load that led to this balance, its amount; else 0
 */
public record Reading(long balanceFen, int loadSequence, int rideSequence, long time, long loadFen) {
    public static final int UNKNOWN = -1;
    public static final Reading NONE = new Reading(UNKNOWN, UNKNOWN, UNKNOWN, 0);

    /** How far a bus's clock is taken to be from the centre's, at most. */
    static final long CLOCK_ERROR_S = 300;

    /** Other rides within that time could add up to a load of fewer fares, and so make the balances agree by chance. */
    private static final long LEAST_FARES = 5;

    public Reading(long balanceFen, int loadSequence, int rideSequence, long time) {
        this(balanceFen, loadSequence, rideSequence, time, 0);
    }

    /** With a ride known too. Just before or after a load, its balance orders it better than its clock does. */
    Reading with(RideSighting ride) {
        boolean near = loadFen > 0
                && loadFen >= LEAST_FARES * ride.amountFen()
                && Math.abs(Dates.seconds(ride.time()) - Dates.seconds(time)) <= CLOCK_ERROR_S;
        if (ride.sequence() <= rideSequence) {
            return this;
        } else if (near && ride.balanceAfterFen() == balanceFen - loadFen) {
            return new Reading(balanceFen, loadSequence, ride.sequence(), time, loadFen);
        }
        return ride.time() >= time || (near && ride.balanceFen() == balanceFen)
                ? new Reading(ride.balanceAfterFen(), loadSequence, ride.sequence(), Math.max(time, ride.time()))
                : this;
    }

    static Reading read(RowReader in) {
        return new Reading(in.number(), in.integer(), in.integer(), in.number(), in.number());
    }

    void write(RowWriter out) {
        out.number(balanceFen)
                .number(loadSequence)
                .number(rideSequence)
                .number(time)
                .number(loadFen);
    }
}
