package io.fareswitch.replay.clearing;

/**
 * A day under one fee table. The members' nets and the centre's fees sum to zero.
 *
 * @param debts between each two members, of amounts and interchange, largest first
 * @param trades by the names of the fee table, in its order
 */
public record DayTotals(List<ClearedDay.Position> positions, long centreFeesFen, List<Debt> debts, List<Trade> trades) {
    /** What one member owes another once the other way has been set against it. They are named by their codes. */
    public record Debt(String debtor, String creditor, long fen) {}

    /**
     * One kind of transaction.
     *
     * @param items with its voids, reversals and disputes
     * @param amountFen what stands after them
     * @param interchangeFen between members, whichever way its kind pays it
     */
    public record Trade(String transaction, long items, long amountFen, long interchangeFen, long centreFeesFen) {}
}
