package io.fareswitch.gateway.backup;

import io.fareswitch.engine.record.Publication;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.util.Optional;

/**
 * How far a journal goes.
 *
 * @param published the last day whose files it names
 */
public record Reach(long lastRecord, int openDay, Optional<Publication> published) {
    public static Reach of(Storage storage) {
        History history = new History(storage);
        int open = history.lastDay();
        Optional<Publication> published = Optional.empty();
        for (int day = open - 1; published.isEmpty() && history.has(day); day--) {
            published = history.publicationOf(day);
        }
        return new Reach(new JournalReader(storage).lastSequence(), open, published);
    }

    public boolean hasPublished(int day) {
        return published.isPresent() && day <= published.get().day();
    }

    /** For an operator. */
    public String inWords() {
        return "The journal ends with record " + lastRecord + ". Settlement day " + DataDirectory.date(openDay)
                + " is open, and "
                + published
                        .map(last -> DataDirectory.date(last.day()) + " is the last that is published.")
                        .orElse("none is published.");
    }
}
