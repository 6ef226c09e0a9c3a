package io.fareswitch.replay.trace;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.schema.DossierClosedDecoder;
import io.fareswitch.engine.schema.DossierOpenedDecoder;
import io.fareswitch.engine.state.Days;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/** Finds a dossier's two ends by the index. */
final class IndexedDossiers implements Dossiers {
    private final Records records;
    private final Index index;
    private final RecordReader reader = new RecordReader();
    private long lastSequence;
    private int lastBounds;
    private Dossier last = new Dossier(0, "", false);

    /** An opening, or a closing, which has no day. */
    private record Bound(int day, String name) {}

    IndexedDossiers(Records records, Index index) {
        this.records = records;
        this.index = index;
    }

    @Override
    public Dossier around(long sequence, int bounds) {
        if (sequence != lastSequence || bounds != lastBounds) {
            List<Bound> own = boundsIn(sequence);
            List<Bound> before = bounds > 0 ? own.subList(0, bounds) : nearest(sequence, -1);
            List<Bound> after = bounds < own.size() ? own.subList(bounds, own.size()) : nearest(sequence, 1);
            Bound opening = before.get(before.size() - 1);
            last = new Dossier(opening.day, opening.name, !after.isEmpty() && after.get(0).day == Days.NONE);
            lastSequence = sequence;
            lastBounds = bounds;
        }
        return last;
    }

    /** Those of the nearest record that has any, in one direction. */
    private List<Bound> nearest(long sequence, int direction) {
        for (int day = index.dayOf(sequence); index.has(day); day += direction) {
            long[] found = index.find(day, Keys.DOSSIER).toArray();
            for (int i = direction > 0 ? 0 : found.length - 1; i >= 0 && i < found.length; i += direction) {
                List<Bound> bounds = (found[i] - sequence) * direction > 0 ? boundsIn(found[i]) : List.of();
                if (!bounds.isEmpty()) {
                    return bounds;
                }
            }
        }
        return List.of();
    }

    private List<Bound> boundsIn(long sequence) {
        List<Bound> bounds = new ArrayList<>();
        DirectBuffer record = records.get(sequence);
        reader.facts(record, 0, record.capacity(), new FactListener() {
            @Override
            public void onDossierOpened(DossierOpenedDecoder fact) {
                bounds.add(new Bound(fact.day(), fact.name()));
            }

            @Override
            public void onDossierClosed(DossierClosedDecoder fact) {
                bounds.add(new Bound(Days.NONE, ""));
            }
        });
        return bounds;
    }
}
