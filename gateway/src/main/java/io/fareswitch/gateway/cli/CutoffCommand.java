package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.Operations;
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
        err().println("Closing settlement day " + running.status().settlementDay()
                + "; waiting for the cutoff window.");
        ClearedDay day = running.cutoff();
        out().println(Positions.table(day));
        out().println();
        out().printf(
                        "Published %d files under %s/<member>/%s%n",
                        day.publication().files().size(),
                        ConfigurationFile.dataDirectory(config.file).out(),
                        DataDirectory.date(day.publication().day()));
        return 0;
    }
}
