package io.fareswitch.gateway;

import io.fareswitch.engine.Engine;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.gateway.pipeline.WarmUp;
import io.fareswitch.journal.Snapshots;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a switch does before it listens. */
final class Preparation {
    private static final Logger LOG = LoggerFactory.getLogger(Preparation.class);

    private Preparation() {}

    static Recovery recover(Configuration configuration, Snapshots snapshots, Engine engine) throws IOException {
        Recovery recovery = Recovery.of(configuration.data().storage(), snapshots, engine, LOG::warn);
        if (recovery.tornTail()) {
            LOG.warn("dropped a torn write after journal record {}", recovery.lastSequence());
        }
        String centre = configuration.settings().centre();
        if (engine.state().isConfigured() && !engine.state().settings().centre().equals(centre)) {
            throw new ConfigurationException(configuration.data().root() + " belongs to centre "
                    + engine.state().settings().centre() + ", not " + centre);
        }
        Optional<Path> published = configuration
                .data()
                .publishedSince(DataDirectory.date(engine.state().days().lastClosed() + 1));
        if (published.isPresent()) {
            throw new RefusedException("a settlement day would be cleared twice: " + published.get()
                    + " is published, but the journal ends before that day closed. Restore a newer journal, or move"
                    + " the days that it lacks out of " + configuration.data().out());
        }
        return recovery;
    }

    static void warmUp(Configuration configuration) {
        DataDirectory data = configuration.data();
        if (!configuration.tuning().warmUp().isZero()
                && data.root().toFile().getUsableSpace() > WarmUp.ROOM_BYTES + configuration.minFreeBytes()) {
            WarmUp.run(data.warmUp(), configuration.tuning().warmUp());
        }
    }
}
