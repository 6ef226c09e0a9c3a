package io.fareswitch.gateway.simulation;

/**
 * One ride that a card paid for offline, however often its acquirer reports it.
 *
 * @param purse whether an e-purse paid, or else e-cash
 * @param counter the card's own count, which no other of its rides has
 * @param time the terminal's, as YYYYMMDDhhmmss
 */
record Trip(
        Scenario.Party acquirer, Scenario.Party issuer, String card, boolean purse, int counter, int fen, String time) {
    /**
     * One report of a ride.
     *
     * @param reference twelve digits that no other report has, in whichever field the centre hands back
     */
    record Copy(String reference, Trip trip, boolean wrongTac) {}

    /** As a city file has it. */
    static String lastDigits(String card) {
        return card.substring(card.length() - 16);
    }

    @Override
    public String toString() {
        return "ride " + counter + " of card " + card + " for " + fen + " fen at " + acquirer.id();
    }
}
