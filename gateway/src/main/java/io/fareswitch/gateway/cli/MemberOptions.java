package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationException;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import io.fareswitch.gateway.text.Printable;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** One member of a configuration, for the commands that play an end of its link. */
final class MemberOptions {
    private static final int CARD_DIGITS = 19;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--config",
            required = true,
            paramLabel = "FILE",
            description = "A configuration that has the member and its keys.")
    private Path file;

    @Option(names = "--member", required = true, paramLabel = "ID", description = "The member.")
    private String id;

    private @Nullable Configuration configuration;

    Configuration configuration() {
        if (configuration == null) {
            configuration = ConfigurationFile.read(file);
        }
        return configuration;
    }

    MemberConfiguration links() {
        return configuration().members().stream()
                .filter(member -> member.id().equals(id))
                .findAny()
                .orElseThrow(() -> new ConfigurationException(file + " has no member " + Printable.of(id)));
    }

    MemberSettings settings() {
        Settings settings = configuration().settings();
        return settings.members().get(settings.numberOf(links().id()));
    }

    /** The member's end, or the centre's. */
    Messages.Party party(boolean ofMember) {
        ClearKey key = Objects.requireNonNull(configuration().keys().byMember().get(links().id()))
                .byName()
                .get(KeyName.MAK);
        if (key == null) {
            throw new RefusedException(
                    "the keys of member " + id + " are in a token; use a configuration with test keys");
        }
        String centre = configuration().settings().centre();
        return new Messages.Party(
                ofMember ? id : centre,
                ofMember ? centre : id,
                settings().files().city(),
                "TEST MERCHANT",
                key,
                configuration().zone());
    }

    /** To the address that is given, or else the member's own port. */
    Route route(@Nullable InetSocketAddress given, @Nullable SSLContext tls) {
        MemberConfiguration links = links();
        return new Route(
                given == null ? links.online() : given,
                links.pairs().isEmpty() ? null : links.pairs().get(0).dialBack(),
                tls);
    }

    /** The card that is given, or else a made-up one of the first of these members that has a BIN. */
    String card(@Nullable String given, Stream<MemberSettings> issuers) {
        if (given != null && !given.matches("[0-9]{8,19}")) {
            throw new ParameterException(spec.commandLine(), "--card takes 8 to 19 digits");
        }
        return given != null
                ? given
                : issuers.flatMap(member -> member.bins().stream())
                        .findFirst()
                        .map(bin -> madeUp(bin, 1))
                        .orElseThrow(() -> new ParameterException(
                                spec.commandLine(), "no BIN gives a card to use; name one with --card"));
    }

    static String madeUp(String bin, long serial) {
        return bin + String.format(Locale.ROOT, "%019d", serial).substring(Math.min(bin.length(), CARD_DIGITS));
    }
}
