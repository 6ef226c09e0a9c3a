package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.gateway.demo.PurseCard;
import java.util.ArrayList;
import java.util.List;

/** A card as it really is. Its chip checks MAC2 and keeps the true balance and sequence numbers. */
final class Wallet {
    /** A holder takes no two rides within twice the error of a clock. */
    private static final int RIDES_APART_S = 2 * Town.CLOCK_ERROR_S + 1;

    final PurseCard chip;
    final String issuer;
    final List<Trip> trips = new ArrayList<>();

    Place place = Place.POCKET;
    long depositFen;

    /** What it holds beside the chip's balance: all of an M1 card's, or less what was paid for a dead chip. */
    long offChipFen;

    /** What came or went without being cleared: its first balance, a deposit carried over, a fee that was kept. */
    long unclearedFen;

    boolean isBeingSurrendered;

    /** The centre cannot know in which order things happened to it, and so its last balance. */
    boolean isMuddled;

    private long lastRideS;

    enum Place {
        POCKET,
        READER,
        /** Out of the reach of CPU terminals: unsold, dead, surrendered, or an M1 card. */
        AWAY
    }

    /** An offline ride. */
    static final class Trip {
        final String acquirer;
        final int sequence;
        final long fen;
        int timesCleared;

        Trip(String acquirer, int sequence, long fen) {
            this.acquirer = acquirer;
            this.sequence = sequence;
            this.fen = fen;
        }
    }

    Wallet(PurseCard chip, String issuer) {
        this.chip = chip;
        this.issuer = issuer;
        unclearedFen = chip.balanceFen();
    }

    long worthFen() {
        return chip.balanceFen() + offChipFen + depositFen;
    }

    /** If it may ride now, notes the ride that its chip is about to pay. */
    boolean boards(String acquirer, long fen, long nowS) {
        if (fen > chip.balanceFen() || nowS < lastRideS + RIDES_APART_S) {
            return false;
        }
        lastRideS = nowS;
        trips.add(new Trip(acquirer, chip.rideSequence(), fen));
        return true;
    }

    boolean hasUnclearedRides() {
        return trips.stream().anyMatch(trip -> trip.timesCleared == 0);
    }

    @Override
    public String toString() {
        return "card " + chip.number();
    }
}
