package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.SwitchStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "session", description = "End the open clearing session, and open the day's next.")
final class SessionCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() {
        SwitchStatus status = config.runningSwitch().nextSession();
        out().println("Session " + status.session() + " of settlement day " + status.settlementDay() + " is open.");
        return 0;
    }
}
