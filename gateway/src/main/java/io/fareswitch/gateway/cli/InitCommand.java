package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.crypto.Algorithm;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.keystore.Passphrase;
import io.fareswitch.gateway.signing.SigningKey;
import io.fareswitch.journal.DurableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a configuration and a key store that work as they are.")
final class InitCommand extends Subcommand {
    private static final String CONFIGURATION = "fareswitch.toml";
    private static final String STORE = "keys.store";
    private static final String PASSPHRASE = "keys.passphrase";
    private static final String CERTIFICATE = "signing.crt";

    @Parameters(paramLabel = "DIR", description = "Where to write them. It is made if need be.")
    private Path directory;

    @Override
    public Integer call() throws IOException {
        refuseToOverwrite();
        DurableFiles.createDirectories(directory);
        Path configuration = directory.resolve(CONFIGURATION);
        Passphrase.create(directory.resolve(PASSPHRASE));
        try (InputStream template = Objects.requireNonNull(InitCommand.class.getResourceAsStream(CONFIGURATION))) {
            Files.copy(template, configuration);
        }
        DurableFiles.force(configuration);
        KeySettings settings = KeySettings.of(configuration);
        settings.store().update(stored -> {
            for (String member : settings.members()) {
                Algorithm algorithm = Algorithm.strongest(settings.cipherOf(member));
                for (KeyName name : List.of(KeyName.MMK, KeyName.MAK, KeyName.PIK)) {
                    stored.put(new KeyLabel(member, name), ClearKey.generate(algorithm));
                }
            }
        });
        SigningKey key = SigningKey.generate(settings.centre(), Instant.now());
        settings.store().updateSigningKey(none -> key);
        DurableFiles.force(Files.writeString(
                directory.resolve(CERTIFICATE), key.certificate().pem()));
        report(configuration, settings.members());
        return 0;
    }

    private void refuseToOverwrite() {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new RefusedException(directory + " is not a directory");
        }
        for (String name : List.of(CONFIGURATION, STORE, PASSPHRASE, CERTIFICATE)) {
            if (Files.exists(directory.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new RefusedException(directory.resolve(name) + " exists already; nothing was written");
            }
        }
    }

    private void report(Path configuration, List<String> members) {
        out().println(new Table("<<")
                .row(configuration, "a centre with " + members.size() + " example members")
                .row(directory.resolve(STORE), "a new master, MAC and PIN key for each, and a signing key, encrypted")
                .row(directory.resolve(PASSPHRASE), "opens the key store; back it up apart from the store")
                .row(directory.resolve(CERTIFICATE), "lets an auditor check what the centre signs; it is public"));
        out().println();
        out().println("Start the switch:");
        out().println("  fareswitch run --config " + configuration);
        out().println("Hand a member its master key, in components:");
        out().println("  fareswitch keys export --config " + configuration + " --member " + members.get(0)
                + " --key mmk --out handover");
    }
}
