package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.record.Event;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.ReplayException;

/**
 * What replaying a journal into an engine found.
 *
 * @param tornTail whether an unfinished write after the last record was dropped
 * @param elapsedNs of the last event
 * @param wallMs of the last event
 */
public record Recovery(long lastSequence, boolean tornTail, long elapsedNs, long wallMs) {
    /**
     * Rebuilds a new engine's state from the journal's facts.
     *
     * @throws io.fareswitch.journal.DamagedJournalException if a committed record cannot be read
     */
    public static Recovery of(Storage storage, Engine engine) {
        long[] lastTimes = new long[2];
        JournalReader.End end = new JournalReader(storage).read(1, (sequence, buffer, offset, length) -> {
            Event event;
            try {
                event = engine.recover(buffer, offset, length);
            } catch (RuntimeException e) {
                throw new ReplayException("journal record " + sequence + " cannot be applied: " + e.getMessage(), e);
            }
            lastTimes[0] = event.elapsedNs();
            lastTimes[1] = event.wallMs();
            return true;
        });
        return new Recovery(end.lastSequence(), end.tornTail(), lastTimes[0], lastTimes[1]);
    }
}
