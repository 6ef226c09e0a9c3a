package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.text.Printable;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "reload",
        description = "Have the running switch read its configuration again. It takes all of the changes, or none.")
final class ReloadCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() {
        List<String> changes = config.runningSwitch().reload();
        out().println(changes.isEmpty() ? "Nothing has changed." : "Reloaded:");
        changes.forEach(change -> out().println("  " + Printable.of(change)));
        return 0;
    }
}
