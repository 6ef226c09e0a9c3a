package io.fareswitch.gateway;

import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.DayOpenedDecoder;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.journal.ChronicleStorage;
import io.fareswitch.journal.DamagedJournalException;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An operator's order to go on without a lost journal record and all after it. */
public final class Discard {
    private static final Logger LOG = LoggerFactory.getLogger(Discard.class);

    private final DataDirectory data;
    private final ChronicleStorage storage;
    private final long sequence;
    /** YYYYMMDD of the day that is open just before the lost record; empty if there is none. */
    private String openDay = "";

    private Discard(DataDirectory data, long sequence) {
        this.data = data;
        this.sequence = sequence;
        storage = new ChronicleStorage(data.journal());
    }

    /**
     * Ends the journal before a record, deleting nothing.
     *
     * @throws RefusedException if that record is not where the damage begins, or a published day would open again
     */
    public static void from(long sequence, DataDirectory data) throws IOException {
        DirectoryLock lock = new DirectoryLock(data);
        try (lock) {
            new Discard(data, sequence).run();
        }
    }

    private void run() throws IOException {
        DamagedJournalException damage =
                findDamage().orElseThrow(() -> refusal("that record is not damaged; start without --discard-from"));
        if (damage.sequence() != sequence || !damage.isLost()) {
            throw refusal(String.valueOf(damage.getMessage()));
        }
        Optional<Path> published = data.publishedSince(openDay);
        if (published.isPresent()) {
            throw refusal("a settlement day would be cleared twice, since " + published.get()
                    + " is published; restore the journal from a copy");
        }
        storage.discardFrom(sequence);
        LOG.warn(
                "discarded journal record {} and all after it; their files stay in {}. Members may hold answers"
                        + " that the centre no longer knows: reconcile with them before the cutoff",
                sequence,
                data.journal());
    }

    /** Reads from the start of the last segment before the record, since a segment's first record names the day. */
    private Optional<DamagedJournalException> findDamage() {
        long start = storage.segments().stream()
                .filter(segment -> segment < sequence)
                .max(Long::compare)
                .orElse(1L);
        FactListener days = new FactListener() {
            @Override
            public void onDayOpened(DayOpenedDecoder fact) {
                openDay = DataDirectory.date(fact.day());
            }
        };
        try {
            new History(storage).replay(start, days, () -> false);
            return Optional.empty();
        } catch (DamagedJournalException e) {
            return Optional.of(e);
        }
    }

    private RefusedException refusal(String why) {
        return new RefusedException("nothing is discarded from record " + sequence + ": " + why);
    }
}
