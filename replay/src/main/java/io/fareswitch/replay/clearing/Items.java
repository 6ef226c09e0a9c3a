package io.fareswitch.replay.clearing;

import io.fareswitch.engine.card.Grant;
import io.fareswitch.engine.schema.CaseAdvancedDecoder;
import io.fareswitch.engine.schema.ClearedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.GrantMovedDecoder;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import org.agrona.DirectBuffer;

/** A second pass over a day, open or closed, which writes no files: it hears each item that moves money. */
abstract class Items implements Pass {
    static final Side[] SIDES = Side.values();

    final int day;
    final Hindsight hindsight;
    final Posting posting = new Posting();
    private final DossierInHand dossier;
    private long records;

    Items(int day, Hindsight hindsight) {
        this.day = day;
        this.hindsight = hindsight;
        dossier = new DossierInHand(day, hindsight);
    }

    /** By default, each of the four below. */
    abstract void onItem(Item item);

    /** One that came by file. */
    void onRide(Item item, RideJudgedDecoder fact) {
        onItem(item);
    }

    void onCase(Item item, CaseAdvancedDecoder fact) {
        onItem(item);
    }

    void onMessage(Item item, ClearedDecoder fact) {
        onItem(item);
    }

    void onGrant(Item item, Grant grant) {
        onItem(item);
    }

    /** It stops where the first pass did. */
    @Override
    public final boolean isDone() {
        return records == hindsight.records();
    }

    @Override
    public void onRecord(DirectBuffer body) {
        records++;
    }

    @Override
    public final void onCleared(ClearedDecoder fact) {
        if (fact.day() == day && !hindsight.isRepeated(fact.transaction())) {
            posting.item.read(fact, hindsight);
            onMessage(posting.item, fact);
        }
    }

    @Override
    public final void onDossierOpened(DossierOpenedDecoder fact) {
        dossier.onOpened(fact);
    }

    @Override
    public final void onRideJudged(RideJudgedDecoder fact) {
        if (dossier.counts() && fact.fate() == Fate.CLEARED) {
            posting.item.read(fact, dossier.session());
            onRide(posting.item, fact);
        }
    }

    @Override
    public final void onCaseAdvanced(CaseAdvancedDecoder fact) {
        if (dossier.counts() && Filings.isPosted(fact)) {
            posting.item.read(fact, dossier.session());
            onCase(posting.item, fact);
        }
    }

    @Override
    public final void onGrantMoved(GrantMovedDecoder fact) {
        Grant grant = Grant.of(fact);
        if (fact.day() == day && grant.clears()) {
            posting.item.read(grant, fact.session());
            onGrant(posting.item, grant);
        }
    }
}
