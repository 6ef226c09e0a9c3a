package io.fareswitch.gateway.simulation;

/**
 * One record of a detail file.
 *
 * @param stamp fields 11 and 7 of the transaction, or of its original if it is a reversal
 * @param amountFen negative in a reversal
 * @param interchangeFen positive if it is owed to the member, as is the service fee
 */
record Line(
        String member,
        int day,
        Side side,
        String reference,
        String stamp,
        String card,
        long amountFen,
        long interchangeFen,
        long serviceFen) {

    boolean isOfNoMoney() {
        return amountFen == 0 && interchangeFen == 0 && serviceFen == 0;
    }

    /** The part that the member played. */
    enum Side {
        ACQUIRER,
        ISSUER,
        PAYEE
    }
}
