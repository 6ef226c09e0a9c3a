package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.Discard;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.log.Log;
import io.fareswitch.journal.DamagedJournalException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Recover, listen, and switch until SIGTERM.")
final class RunCommand extends Subcommand {

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--discard-from",
            paramLabel = "N",
            description = "Give up the damaged journal record N and all after it. Their files are kept.")
    private @Nullable Long discardFrom;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = ConfigurationFile.read(config.file);
        Switch running = start(configuration);
        Log.writeInBackground();
        return Termination.await(running, err(), () -> announce(configuration, running));
    }

    private void announce(Configuration configuration, Switch running) {
        SwitchStatus status = running.status();
        InetSocketAddress admin = running.adminAddress();
        out().printf(
                        "fareswitch is ready: centre %s, settlement day %s, %d members, threads %s, admin port"
                                + " %s:%d%s%n",
                        status.centre(),
                        status.settlementDay(),
                        status.members().size(),
                        configuration.tuning().threads().name().toLowerCase(Locale.ROOT),
                        admin.getHostString(),
                        admin.getPort(),
                        running.httpsAddress()
                                .map(https -> ", console https://" + https.getHostString() + ":" + https.getPort())
                                .orElse(""));
    }

    private Switch start(Configuration configuration) throws IOException {
        if (discardFrom != null) {
            Discard.from(discardFrom, configuration.data());
        }
        try {
            return Switch.start(configuration);
        } catch (DamagedJournalException e) {
            if (!e.isLost()) {
                throw e;
            }
            throw new RefusedException(
                    e.getMessage() + ". Restore " + configuration.data().journal()
                            + " from a copy, or give up that record and all after it with: run --discard-from "
                            + e.sequence(),
                    e);
        }
    }
}
