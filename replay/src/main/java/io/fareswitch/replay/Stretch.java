package io.fareswitch.replay;

import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.RecordHandler;
import io.fareswitch.journal.Storage;
import java.util.List;

/** Some of a journal's records, from the first to the last. */
public record Stretch(Storage storage, long first, long last) {
    private static final int TOLD_EVERY = 4096;

    /** All that it holds now. */
    public static Stretch all(Storage storage) {
        List<Long> segments = storage.segments();
        long last = new JournalReader(storage).lastSequence();
        return new Stretch(storage, segments.isEmpty() ? 1 : segments.get(0), last);
    }

    public Stretch from(long sequence) {
        return new Stretch(storage, sequence, last);
    }

    public Stretch through(long sequence) {
        return new Stretch(storage, first, Math.min(last, sequence));
    }

    public long count() {
        return Math.max(0, last - first + 1);
    }

    /** Until the last, or until the handler says stop. Returns the last that it was given. */
    public long read(String task, Progress progress, RecordHandler handler) {
        if (count() == 0) {
            return first - 1;
        }
        return new JournalReader(storage)
                .read(first, (sequence, buffer, offset, length) -> {
                    if ((sequence - first + 1) % TOLD_EVERY == 0) {
                        progress.at(task, sequence - first + 1, count());
                    }
                    return handler.onRecord(sequence, buffer, offset, length) && sequence < last;
                })
                .lastSequence();
    }
}
