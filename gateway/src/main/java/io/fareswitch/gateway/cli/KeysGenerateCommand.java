package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.ClearKey;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "generate", description = "Store a random key: double DES or SM4, by the member's cipher.")
final class KeysGenerateCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Mixin
    private KeysCommand.KeyOption target;

    @Mixin
    private KeysCommand.ReplaceOption storing;

    @Override
    public Integer call() throws IOException {
        KeySettings settings = KeySettings.of(config.file);
        Algorithm algorithm =
                Algorithm.strongest(settings.cipherOf(target.label().member()));
        out().println(storing.put(settings, target.label(), ClearKey.generate(algorithm)));
        return 0;
    }
}
