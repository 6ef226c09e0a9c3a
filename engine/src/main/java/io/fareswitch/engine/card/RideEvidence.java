package io.fareswitch.engine.card;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.schema.Fate;
import io.fareswitch.engine.schema.RideJudgedDecoder;
import io.fareswitch.engine.table.Table;
import io.fareswitch.engine.table.Tables;
import io.fareswitch.engine.terminal.Office;
import java.util.Comparator;
import java.util.List;

/**
 * Learns of cards from the examiner's findings. A ride of a card with a grey record is kept until its dossier closes,
 * since money may move only on a dossier that counts. It allocates nothing for a card that the centre does not know.
 */
public final class RideEvidence implements FactListener {
    /** In one dossier. They are weighed in one record, which must stay short. */
    private static final int MAX_KEPT = 2000;

    private static final Table<RideSighting> KEPT = new Table<>(5, 40, RideSighting::write, RideSighting::read);

    private final Tables tables;
    private final Cards cards;
    private final Grants grants;

    public RideEvidence(Office office) {
        tables = office.tables();
        cards = office.cards();
        grants = office.grants();
    }

    @Override
    public void onDossierOpened(DossierOpenedDecoder fact) {
        takeKept();
    }

    @Override
    public void onRideJudged(RideJudgedDecoder fact) {
        if (fact.fate() != Fate.CLEARED
                || fact.balanceFen() < fact.amountFen()
                || fact.counter() < 0
                || !cards.has(fact.card())) {
            return;
        }
        RideSighting ride =
                new RideSighting(fact.card(), fact.counter(), fact.balanceFen(), fact.amountFen(), fact.time());
        if (grants.book().hasGrey(ride.card()) && tables.size(KEPT) < MAX_KEPT) {
            tables.put(KEPT, tables.size(KEPT), 0, ride, Tables.FOREVER);
        }
        CardEntry entry = cards.findOrNew(ride.card(), "");
        cards.put(entry.withReading(entry.reading().with(ride)));
    }

    @Override
    public void onDossierClosed(DossierClosedDecoder fact) {
        takeKept().stream()
                .sorted(Comparator.comparingInt(RideSighting::sequence))
                .forEach(ride -> grants.weigh(ride, Ground.RIDE));
    }

    private List<RideSighting> takeKept() {
        List<RideSighting> kept = tables.all(KEPT);
        for (int place = 0; place < kept.size(); place++) {
            tables.remove(KEPT, place, 0);
        }
        return kept;
    }
}
