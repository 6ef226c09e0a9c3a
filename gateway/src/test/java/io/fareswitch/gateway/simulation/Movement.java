package io.fareswitch.gateway.simulation;

import java.time.LocalDate;

/**
 * A ride's money, as one file shows it to one member.
 *
 * @param serial the centre's, or zero where the file has none
 * @param fen what goes to the acquirer; negative if it goes back
 * @param interchangeFen positive if it is owed to the member, as is the service fee
 */
record Movement(
        Scenario.Party member,
        int day,
        Line.Side side,
        Trip.Copy copy,
        long serial,
        Cause cause,
        long fen,
        long interchangeFen,
        long serviceFen) {
    /** Why it moves. B and C show a settled suspect as paid. */
    enum Cause {
        PAID,
        SETTLED,
        RETURNED,
        CHARGED_BACK,
        CONTESTED
    }

    /** With the fees of the tariff, which go back with the amount. */
    Movement priced(Scenario.Tariff tariff) {
        return new Movement(
                member,
                day,
                side,
                copy,
                serial,
                cause,
                fen,
                Business.OFFLINE_PURCHASE.interchangeTo(side, fen, tariff),
                Business.OFFLINE_PURCHASE.serviceTo(side, fen, tariff));
    }

    long netFen() {
        return (side == Line.Side.ACQUIRER ? fen : -fen) + interchangeFen + serviceFen;
    }

    @Override
    public String toString() {
        return LocalDate.ofEpochDay(day) + " " + side + " " + member.id() + ": " + copy.reference() + " #" + serial
                + " " + cause + " " + fen + ", fees " + interchangeFen + " and " + serviceFen;
    }
}
