package io.fareswitch.gateway.cli;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.KeySettings;
import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.KeyFiles;
import io.fareswitch.gateway.signing.SigningKey;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "signing",
        description = "Make, import and show the SM2 key that signs manifests and statistics.",
        subcommands = {
            KeysSigningCommand.Show.class,
            KeysSigningCommand.Generate.class,
            KeysSigningCommand.Request.class,
            KeysSigningCommand.Import.class
        })
final class KeysSigningCommand {
    private KeysSigningCommand() {}

    private static Table describe(Certificate certificate) {
        return new Table("<<")
                .row("Subject", certificate.subject())
                .row("Issuer", certificate.issuer())
                .row("Valid", certificate.validFrom() + " to " + certificate.validUntil())
                .row("SHA-256", certificate.fingerprint());
    }

    /** The option of the commands that put a new key in the store. */
    static final class Replace {
        @Option(names = "--replace", description = "Overwrite the signing key if the store has one already.")
        private boolean replace;

        /** Returns what to tell the operator. */
        String put(KeySettings settings, SigningKey next) throws IOException {
            settings.store().updateSigningKey(held -> {
                if (held.isPresent() && !replace && !held.get().certificate().hasKeyOf(next.certificate())) {
                    throw new RefusedException("the store has " + held.get() + "; --replace overwrites it");
                }
                return next;
            });
            return describe(next.certificate()) + "\n\nStored. " + KeysCommand.TAKES_EFFECT
                    + "\nGive auditors the certificate, from \"keys signing show\". They need any earlier one for"
                    + " the days that it signed.";
        }
    }

    @Command(name = "show", description = "Print the certificate, in PEM, to hand to an auditor.")
    static final class Show extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Override
        public Integer call() {
            Certificate certificate = KeySettings.of(config.file).signingKey().certificate();
            out().println(describe(certificate));
            out().print(certificate.pem());
            return 0;
        }
    }

    @Command(name = "generate", description = "Store a new key, with a self-signed certificate.")
    static final class Generate extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Mixin
        private Replace replace;

        @Override
        public Integer call() throws IOException {
            KeySettings settings = KeySettings.of(config.file);
            out().println(replace.put(settings, SigningKey.generate(settings.centre(), Instant.now())));
            return 0;
        }
    }

    @Command(name = "request", description = "Print a PKCS#10 request, for a CA to certify the stored key.")
    static final class Request extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Option(
                names = "--subject",
                paramLabel = "NAME",
                description = "Such as C=CN,O=Example,CN=Centre. Default: that of the present certificate.")
        private @Nullable String subject;

        @Override
        public Integer call() throws IOException {
            out().print(KeySettings.of(config.file).signingKey().request(Optional.ofNullable(subject)));
            return 0;
        }
    }

    @Command(name = "import", description = "Store a CA's certificate for the stored key, or a key with its own.")
    static final class Import extends Subcommand {
        @Mixin
        private ConfigOption config;

        @Mixin
        private Replace replace;

        @Option(names = "--certificate", paramLabel = "FILE", description = "PEM, DER or PKCS#7; a chain will do.")
        private @Nullable Path certificate;

        @Option(
                names = "--key",
                paramLabel = "FILE",
                description = "PKCS#8, SEC 1 or PKCS#12. Its password is asked for, or read from standard input.")
        private @Nullable Path key;

        @Override
        public Integer call() throws IOException {
            KeySettings settings = KeySettings.of(config.file);
            SigningKey next;
            if (key != null) {
                next = KeyFiles.signingKey(key, Optional.ofNullable(certificate), this::password);
            } else if (certificate != null) {
                List<Certificate> issued = KeyFiles.certificates(certificate);
                next = settings.signingKey().certifiedBy(issued);
            } else {
                throw wrongUsage("give --certificate, --key, or both");
            }
            Optional<String> lapse = next.certificate().lapseAt(Instant.now());
            if (lapse.isPresent()) {
                throw new RefusedException("the certificate " + next.certificate() + " " + lapse.get());
            }
            out().println(replace.put(settings, next));
            return 0;
        }

        @SuppressWarnings("SystemConsoleNull") // It is null on the oldest JDK that runs this.
        private char[] password() {
            try {
                Console console = System.console();
                char[] typed = console == null ? null : console.readPassword("Password of %s: ", key);
                if (typed != null) {
                    return typed;
                }
                String line = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
                if (line == null) {
                    throw wrongUsage(key + " is encrypted: give its password on standard input");
                }
                return line.replace("\uFEFF", "").toCharArray();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
