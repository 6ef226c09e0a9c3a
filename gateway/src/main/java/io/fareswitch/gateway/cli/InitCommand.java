package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import picocli.CommandLine.Command;

@Command(name = "init", hidden = true, description = "Write a configuration and a key store that work as they are.")
final class InitCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new RefusedException("init is not built yet");
    }
}
