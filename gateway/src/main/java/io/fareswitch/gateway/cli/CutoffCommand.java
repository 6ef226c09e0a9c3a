package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.admin.SwitchStatus;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "cutoff", description = "Close the open day, and return once its files are published.")
final class CutoffCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() {
        Operations running = config.runningSwitch();
        SwitchStatus status = running.status();
        if (status.closingDay() != null) {
            throw new RefusedException("settlement day " + status.closingDay() + " is still in its cutoff window");
        }
        err().println("Closing settlement day " + status.settlementDay()
                + ". Its files follow the cutoff window; interrupting this command does not stop them.");
        ClearedDay day = running.cutoff();
        out().println(Positions.table(day));
        out().println();
        out().printf(
                        "Published %d files under %s/<member>/%s%n",
                        day.publication().fileCount(),
                        ConfigurationFile.dataDirectory(config.file).out(),
                        DataDirectory.date(day.publication().day()));
        return 0;
    }
}
