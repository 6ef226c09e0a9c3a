package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import io.fareswitch.replay.evidence.Manifests;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "cutoff", description = "Close the open day, and return once its files are published.")
final class CutoffCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() throws IOException {
        Operations running = config.runningSwitch();
        SwitchStatus status = running.status();
        if (status.closingDay() != null) {
            throw new RefusedException("settlement day " + status.closingDay() + " is still in its cutoff window");
        }
        err().println("Closing settlement day " + status.settlementDay()
                + ". Its files follow the cutoff window; interrupting this command does not stop them.");
        ClearedDay day = running.cutoff();
        DataDirectory data = ConfigurationFile.dataDirectory(config.file);
        out().println(Positions.table(day));
        out().println();
        out().printf(
                        "Published %d files under %s/<member>/%s%n",
                        day.publication().fileCount(),
                        data.out(),
                        DataDirectory.date(day.publication().day()));
        new Manifests(data)
                .read(day.publication().day())
                .ifPresent(signed -> out().printf(
                                "Its manifest is %s, with the digest %s%n",
                                signed.signature() == null ? "not signed" : "signed", signed.sha256()));
        return 0;
    }
}
