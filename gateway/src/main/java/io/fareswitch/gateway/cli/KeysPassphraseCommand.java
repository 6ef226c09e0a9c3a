package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.keystore.KeyStore;
import io.fareswitch.gateway.keystore.Passphrase;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "passphrase", description = "Put the key store under a new passphrase.")
final class KeysPassphraseCommand extends Subcommand {
    @Mixin
    private ConfigOption config;

    @Option(names = "--new", required = true, paramLabel = "FILE", description = "An owner-only file that holds it.")
    private Path file;

    @Override
    public Integer call() throws IOException {
        KeyStore store = KeySettings.of(config.file).store();
        Passphrase next = Passphrase.inFile(file);
        store.changePassphrase(next);
        out().println(store.file() + " now opens only with " + next + ". Name that file as \"passphrase_file\" in"
                + " [keys], or put its text in " + Passphrase.VARIABLE + ".");
        return 0;
    }
}
