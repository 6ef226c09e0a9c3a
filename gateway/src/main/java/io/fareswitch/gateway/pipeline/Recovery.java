package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.RecordReader;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Snapshots;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * What replaying a journal into an engine found.
 *
 * @param tornTail whether an unfinished write after the last record was dropped
 * @param elapsedNs of the last event
 * @param wallMs of the last event
 * @param snapshot the last record that came from a snapshot, or {@link Snapshots#NONE}
 */
public record Recovery(long lastSequence, boolean tornTail, long elapsedNs, long wallMs, long snapshot) {
    /**
     * Rebuilds a new engine's state from the facts of the whole journal.
     *
     * @throws io.fareswitch.journal.DamagedJournalException if a committed record cannot be read
     */
    public static Recovery of(Storage storage, Engine engine) {
        return after(Snapshots.NONE, storage, engine);
    }

    /**
     * Likewise, from the newest sound snapshot and the records after it.
     *
     * @param passedOver hears why a snapshot was not used
     */
    public static Recovery of(Storage storage, Snapshots snapshots, Engine engine, Consumer<String> passedOver)
            throws IOException {
        return after(snapshots.restore(StateCopy.restorer(engine.state()), passedOver), storage, engine);
    }

    private static Recovery after(long snapshot, Storage storage, Engine engine) {
        long[] lastTimes = new long[2];
        JournalReader.End end = new JournalReader(storage)
                .read(Math.max(1, snapshot), (sequence, buffer, offset, length) -> {
                    Event event;
                    try {
                        event = sequence == snapshot
                                ? new RecordReader().event(buffer, offset)
                                : engine.recover(buffer, offset, length);
                    } catch (RuntimeException e) {
                        throw new ReplayException(
                                "journal record " + sequence + " cannot be applied: " + e.getMessage(), e);
                    }
                    lastTimes[0] = event.elapsedNs();
                    lastTimes[1] = event.wallMs();
                    return true;
                });
        return new Recovery(end.lastSequence(), end.tornTail(), lastTimes[0], lastTimes[1], snapshot);
    }
}
