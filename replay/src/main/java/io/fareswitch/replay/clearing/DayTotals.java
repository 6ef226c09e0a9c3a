package io.fareswitch.replay.clearing;

import java.util.List;

/**
 * A day under one fee table. The members' nets and the centre's fees sum to zero.
 *
 * @param trades by the names of the fee table, in its order
 */
public record DayTotals(List<ClearedDay.Position> positions, long centreFeesFen, List<Trade> trades) {
    /**
     * One kind of transaction.
     *
     * @param items with its voids, reversals and disputes
     * @param amountFen what stands after them
     * @param interchangeFen between members, whichever way its kind pays it
     */
    public record Trade(String transaction, long items, long amountFen, long interchangeFen, long centreFeesFen) {}
}
