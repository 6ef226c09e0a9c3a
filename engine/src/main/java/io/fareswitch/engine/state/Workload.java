package io.fareswitch.engine.state;

import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.wire.Kind;

/** Two counts over the journal's life, by which the examiner knows when there is nothing in it to read. */
public final class Workload {
    private long advices;
    private long dossiers;

    Workload() {}

    /** Whether the examiner must see what is cleared so: it may repeat a ride, or lessen what a dispute can return. */
    public static boolean wantsReview(ClearedDecoder fact) {
        byte kind = fact.kind();
        return kind == Kind.OFFLINE_PURCHASE.code() || kind == Kind.OFFLINE_REFUND.code() || kind == Kind.REFUND.code();
    }

    /** Those that {@link #wantsReview want review}, and the rides from purse terminals. */
    public long advices() {
        return advices;
    }

    /** Those that were closed. */
    public long dossiers() {
        return dossiers;
    }

    void onCleared(ClearedDecoder fact) {
        advices += wantsReview(fact) ? 1 : 0;
    }

    void onRideUploaded() {
        advices++;
    }

    void onDossierClosed() {
        dossiers++;
    }

    void save(Part part) {
        part.put(advices).put(dossiers);
    }

    void load(Part part) {
        advices = part.takeLong();
        dossiers = part.takeLong();
    }
}
