package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.WorkingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "status", description = "Show the check values of the MAC and PIN keys that the running switch uses.")
final class KeysStatusCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() {
        Table table = new Table("<<<<<")
                .row("Member", "Key", "Algorithm", "Check value", "From")
                .rule();
        for (WorkingKey key : config.runningSwitch().workingKeys()) {
            String origin = key.generation() == 0 ? "configuration" : "reset " + key.generation();
            String offer = key.offerPending() ? "; a newer one awaits the member's answer" : "";
            table.row(key.member(), key.use(), key.algorithm(), key.checkValue(), origin + offer);
        }
        out().println(table);
        return 0;
    }
}
