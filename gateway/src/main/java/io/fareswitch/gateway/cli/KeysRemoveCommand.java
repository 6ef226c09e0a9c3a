package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "remove", description = "Delete a key from the store.")
final class KeysRemoveCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Override
    public Integer call() throws IOException {
        KeySettings.of(config.file).store().update(stored -> {
            if (stored.remove(target.label()) == null) {
                throw new RefusedException("the store has no " + target.label());
            }
        });
        out().println("Removed the " + target.label() + ". " + KeysCommand.TAKES_EFFECT);
        return 0;
    }
}
