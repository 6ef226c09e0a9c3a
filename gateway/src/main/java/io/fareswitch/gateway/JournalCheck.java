package io.fareswitch.gateway;

import io.fareswitch.gateway.pipeline.Daemons;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Snapshots;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.History;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the records that a snapshot let the start skip and that clearing still needs, so that damage shows early. */
final class JournalCheck implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JournalCheck.class);

    private volatile @Nullable String damage;
    private volatile boolean stopping;

    /** Begins at once, on a thread of its own. */
    JournalCheck(Storage storage, int firstUnpublishedDay, long snapshot) {
        if (snapshot != Snapshots.NONE) {
            Daemons.start("fareswitch-check", () -> check(storage, firstUnpublishedDay, snapshot));
        }
    }

    Optional<String> damage() {
        return Optional.ofNullable(damage);
    }

    private void check(Storage storage, int day, long snapshot) {
        try {
            new JournalReader(storage)
                    .read(
                            new History(storage).startOf(day),
                            (sequence, buffer, offset, length) -> sequence < snapshot && !stopping);
        } catch (RuntimeException e) {
            if (!stopping) {
                damage = e.getMessage() + "; its day cannot be cleared until it is restored from a copy";
                LOG.error(damage);
            }
        }
    }

    @Override
    public void close() {
        stopping = true;
    }
}
