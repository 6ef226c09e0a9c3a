package io.fareswitch.replay.clearing;

import io.fareswitch.engine.schema.DossierOpenedDecoder;

/** The dossier whose findings a pass is hearing. */
final class DossierInHand {
    private final int day;
    private final Hindsight hindsight;
    private int number;
    private boolean counts;
    private int member;
    private int session;
    private String name = "";

    DossierInHand(int day, Hindsight hindsight) {
        this.day = day;
        this.hindsight = hindsight;
    }

    void onOpened(DossierOpenedDecoder fact) {
        number++;
        counts = fact.day() == day && hindsight.counts(number);
        member = fact.member();
        session = fact.session();
        name = fact.name();
    }

    /** Whether it is of the day, and was closed. */
    boolean counts() {
        return counts;
    }

    int member() {
        return member;
    }

    int session() {
        return session;
    }

    /** The upload's. */
    String name() {
        return name;
    }
}
