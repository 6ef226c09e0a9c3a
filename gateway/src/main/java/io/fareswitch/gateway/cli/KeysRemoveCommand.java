package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.crypto.TokenShelf;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.token.Token;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "remove", description = "Delete a key from the store, or from the token.")
final class KeysRemoveCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Option(names = "--token", description = "Delete it from the token.")
    private boolean fromToken;

    @Override
    public Integer call() throws IOException {
        KeySettings settings = KeySettings.of(config.file);
        KeyLabel label = target.label();
        if (fromToken) {
            TokenPlan plan = settings.token().orElseThrow(() -> wrongUsage(config.file + " has no [keys.token] table"));
            try (Token token = plan.connect()) {
                if (!token.callPatiently(
                        session -> new TokenShelf(plan, session).remove(label.member(), label.name()))) {
                    throw new RefusedException("the token has no " + label);
                }
            }
        } else {
            settings.store().update(stored -> {
                if (stored.remove(label) == null) {
                    throw new RefusedException("the store has no " + label);
                }
            });
        }
        out().println("Removed the " + target.label() + ". " + KeysCommand.TAKES_EFFECT);
        return 0;
    }
}
