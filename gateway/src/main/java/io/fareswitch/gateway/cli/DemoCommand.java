package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import picocli.CommandLine.Command;

@Command(name = "demo", hidden = true, description = "Run a simulated day over real sockets, and show who owes whom.")
final class DemoCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new RefusedException("demo is not built yet");
    }
}
