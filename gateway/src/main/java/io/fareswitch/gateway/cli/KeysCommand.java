package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import picocli.CommandLine.Command;

@Command(name = "keys", hidden = true, description = "Enter and inspect keys.")
final class KeysCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new RefusedException("keys is not built yet");
    }
}
