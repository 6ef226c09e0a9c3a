package io.fareswitch.gateway.simulation;

import java.util.ArrayList;
import java.util.List;

/** One transaction in its acquirer's books. */
final class Sale {
    final Business business;
    final Frame request;

    /** What it voids, refunds or completes; or null. */
    final Sale original;

    final List<Sale> followers = new ArrayList<>();

    /** Whether it has a mistake for which the centre must refuse it. */
    boolean slip;

    /** Whether it is the advice of a ride that may also come by file. */
    boolean ofTrip;

    /** Whether the terminal still waits. */
    boolean waiting = true;

    /** The answer that the terminal was given, if one came in time. */
    Frame told;

    /** The approval, however late it came. */
    Frame approval;

    /** The last one sent. */
    Frame reversal;

    /** What the terminal really took or gave. */
    long standingFen;

    Sale(Business business, Frame request, Sale original) {
        this.business = business;
        this.request = request;
        this.original = original;
        if (original != null) {
            original.followers.add(this);
        }
    }

    /** Field 37, which no other transaction of the run has. */
    String reference() {
        return request.get(Frame.REFERENCE);
    }

    @Override
    public String toString() {
        return business + " " + reference();
    }
}
