package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.gateway.certify.Certification;
import io.fareswitch.gateway.certify.Report;
import io.fareswitch.gateway.tls.LinkTls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "certify",
        description = "Play the centre to a member's system, lead it through the cases of JT/T section 5, and write a"
                + " report. Exit 1 if it fails.")
final class CertifyCommand extends Subcommand {
    @Mixin
    private MemberOptions member;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = AsInSettings.Address.class,
            description = "Where the member connects; else its own port, which a running switch would have.")
    private @Nullable InetSocketAddress listen;

    @Option(names = "--role", paramLabel = "ROLE", description = "acquirer, issuer or both; else both if it has a BIN.")
    private @Nullable String role;

    @Option(
            names = "--card",
            paramLabel = "NUMBER",
            description = "A test card of the member's, which holds 20.00 to 999,998.00 yuan.")
    private @Nullable String card;

    @Option(names = "--out", paramLabel = "FILE", description = "The report; else certification-ID.md.")
    private @Nullable Path report;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = AsInSettings.Time.class,
            description = "How long an answer may take (10s).")
    private Duration timeout = Duration.ofSeconds(10);

    @Option(
            names = "--patience",
            paramLabel = "TIME",
            converter = AsInSettings.Time.class,
            description = "How long to wait for a person, a connection, or the member's own timeout (3m).")
    private Duration patience = Duration.ofMinutes(3);

    private enum Role {
        ACQUIRER,
        ISSUER,
        BOTH
    }

    @Override
    public Integer call() throws IOException {
        MemberSettings settings = member.settings();
        Role usual = settings.bins().isEmpty() ? Role.ACQUIRER : Role.BOTH;
        Role tried = role == null ? usual : oneOf("--role", role, Role.values());
        LinkTls tls = member.configuration().tls().of(settings.id());
        Certification.Plan plan = new Certification.Plan(
                member.links(),
                settings,
                member.party(false),
                member.route(listen, tls == null ? null : tls.context()),
                tried != Role.ISSUER,
                tried == Role.ACQUIRER ? "" : member.card(card, Stream.of(settings)),
                timeout,
                patience);
        Path file = report == null ? Path.of("certification-" + settings.id() + ".md") : report;
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        if (Files.isDirectory(file) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw wrongUsage("--out: cannot write a file at " + file);
        }
        Report outcome = Certification.run(plan, out()::println);
        Files.writeString(file, outcome.text());
        out().printf("%n%s. The report is %s%n", outcome.summary(), file);
        return outcome.passed() ? 0 : Main.FAILED;
    }
}
