package io.fareswitch.engine.card;

import io.fareswitch.engine.wire.Dates;

/** What a card's next appearance proves of a grey load. {@link Standing#GREY} means that it proves nothing. */
final class Proofs {
    private Proofs() {}

    /**
     * A card counts its loads, and beginning one makes the MAC2 of any earlier attempt useless.
     *
     * @param rivalled whether another grant, grey or confirmed, has the same sequence number
     * @param later whether the attempt that was seen surely began after the grey one
     */
    static Standing atTerminal(Grant grey, Deal seen, boolean rivalled, boolean later) {
        Deal load = grey.deal();
        if (!load.isVouched()) {
            return Standing.GREY;
        }
        if (seen.sequence() == load.sequence()) {
            return later ? Standing.CANCELLED : Standing.GREY;
        }

        // Some load used the number. With any other balance it may be one that the issuer made elsewhere.
        return seen.sequence() == load.sequence() + 1 && seen.balanceFen() == load.balanceAfterFen() && !rivalled
                ? Standing.CONFIRMED
                : Standing.GREY;
    }

    /** Of a card's only grey grant. A ride has a sequence number of its own, and says nothing of the loads'. */
    static Standing inRide(Grant grey, RideSighting ride) {
        Deal load = grey.deal();
        if (!load.isVouched()
                || grey.isClouded()
                || ride.time() <= grey.grantedAt()
                || ride.sequence() <= grey.lastRide()) {
            return Standing.GREY;
        }
        boolean next = grey.lastRide() != Reading.UNKNOWN && ride.sequence() == grey.lastRide() + 1;
        if (ride.balanceFen() == load.balanceAfterFen()) {
            // One that leaves the balance before the load may be the ride before it, under a fast clock.
            return next || ride.balanceAfterFen() != load.balanceFen() ? Standing.CONFIRMED : Standing.GREY;
        }
        // Unless it is the very next ride, others that are yet to be uploaded may have spent the load. And under a
        // fast clock it may have come before the load, if it cost nothing or another load made up for it.
        boolean surelyAfter = Dates.seconds(ride.time()) - Dates.seconds(grey.grantedAt()) > Reading.CLOCK_ERROR_S;
        return next && surelyAfter && ride.balanceFen() == load.balanceFen() ? Standing.CANCELLED : Standing.GREY;
    }

    /** The last ride before a grey load, now that this one is known too. */
    static int lastRide(Grant grey, RideSighting ride) {
        // One that begins with the load may be the ride after it, under a slow clock.
        boolean ledToIt = ride.time() <= grey.grantedAt()
                && ride.balanceAfterFen() == grey.deal().balanceFen()
                && ride.balanceFen() != grey.deal().balanceAfterFen();
        return ledToIt && !grey.isClouded() ? Math.max(grey.lastRide(), ride.sequence()) : grey.lastRide();
    }
}
