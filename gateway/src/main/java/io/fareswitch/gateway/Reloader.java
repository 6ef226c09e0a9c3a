package io.fareswitch.gateway;

import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.state.Days;
import io.fareswitch.engine.state.State;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.config.Revision;
import io.fareswitch.gateway.crypto.SecurityModule;
import io.fareswitch.gateway.link.Links;
import io.fareswitch.gateway.pipeline.Loop;
import io.fareswitch.gateway.publishing.FileSeals;
import io.fareswitch.gateway.terminal.Services;
import io.fareswitch.gateway.token.TokenException;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes the configuration of a running switch. Whatever can fail is done before the one event that journals the new
 * settings, and is undone if it does.
 */
final class Reloader {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);

    private final State state;
    private final Loop loop;
    private final Parts parts;
    private volatile Configuration configuration;

    /** All that keeps something for each member or terminal, apart from the pipeline, which sees the event. */
    record Parts(SecurityModule keys, Links links, Services terminals, FileServices files, FileSeals seals) {}

    Reloader(Configuration configuration, State state, Loop loop, Parts parts) {
        this.configuration = configuration;
        this.state = state;
        this.loop = loop;
        this.parts = parts;
    }

    /** The one in force. */
    Configuration configuration() {
        return configuration;
    }

    synchronized List<String> reload() {
        try {
            Configuration next = ConfigurationFile.read(configuration.outline().file());
            Revision revision = Revision.between(configuration, next);
            if (!revision.needingRestart().isEmpty()) {
                throw refusal("only a restart can do this:\n  " + String.join("\n  ", revision.needingRestart()));
            }
            if (!revision.live().isEmpty()) {
                change(next);
                revision.live().forEach(change -> LOG.info("reloaded: {}", change));
            }
            return revision.live();
        } catch (ConfigurationException | TokenException | IOException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    private void change(Configuration next) throws IOException {
        Settings settings = numbered(next);
        Set<String> known = configuration.keys().byMember().keySet();
        List<FileAccess> added = next.fileAccess().stream()
                .filter(member -> !known.contains(member.id()))
                .toList();
        try {
            added.forEach(member -> parts.keys.admit(settings.numberOf(member.id()), member.id(), next.keys()));
            parts.files.listen(added);
            String objection = Switch.join(loop.call(() -> commit(next, settings)));
            if (!objection.isEmpty()) {
                throw refusal(objection);
            }
        } catch (IOException | RuntimeException e) {
            parts.files.withdraw();
            throw e;
        }
        configuration = next;
        known.forEach(member -> parts.keys.renewCardKeys(settings.numberOf(member), member, next.keys()));
        parts.files.reconfigure(next);
        parts.files.serve(added);
    }

    private Settings numbered(Configuration next) {
        try {
            return next.settings().succeeding(Switch.join(loop.call(state::settings)));
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    /** On the loop's thread. Returns why it was not done; else nothing. */
    private String commit(Configuration next, Settings settings) {
        Days days = state.days();
        if (days.lastReviewed() < days.open() - 1) {
            // Its last findings would be drawn under other members and limits than the day had.
            return "settlement day " + DataDirectory.date(days.lastReviewed() + 1)
                    + " is being closed; reload once its files are published";
        }
        try {
            parts.links.reconfigure(next, settings);
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
        parts.terminals.reconfigure(next, settings);
        parts.seals.know(settings);
        loop.submit(event -> event.reloaded(next.settings()));
        return "";
    }

    private static RefusedException refusal(String why) {
        return new RefusedException("nothing was changed: " + why);
    }
}
