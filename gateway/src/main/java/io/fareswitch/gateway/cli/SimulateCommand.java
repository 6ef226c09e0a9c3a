package io.fareswitch.gateway.cli;

import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.engine.wire.Kind;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.ResponseCode;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.TlsAccess;
import io.fareswitch.gateway.signing.TlsFiles;
import io.fareswitch.gateway.simulator.Cue;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.SimulatedMember;
import io.fareswitch.gateway.tls.Contexts;
import io.fareswitch.gateway.tls.TlsIdentity;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Play an acquirer, an issuer or a terminal, for a member's developers to work against.",
        subcommands = {SimulateCommand.AsAcquirer.class, SimulateCommand.AsIssuer.class, SimulateTerminalCommand.class})
final class SimulateCommand {
    /** The option that lets made-up transactions into real clearing. */
    static final class Caution {
        @Option(
                names = "--in-production",
                description = "Allow a centre whose environment is production, where it all clears.")
        private boolean allowed;

        void check(Configuration configuration) {
            if (configuration.settings().production() && !allowed) {
                throw new RefusedException(
                        "this centre's environment is production, where what is simulated would clear as real"
                                + " money; use a test centre, or add --in-production");
            }
        }
    }

    /** What both ends of a purchase share. */
    abstract static class AsMember extends Subcommand {
        @Mixin
        MemberOptions member;

        @Mixin
        private Caution caution;

        @Option(
                names = "--to",
                paramLabel = "HOST:PORT",
                converter = AsInSettings.Address.class,
                description = "Where the centre, or \"certify\", listens; else the member's own port.")
        private @Nullable InetSocketAddress to;

        @Option(
                names = "--timeout",
                paramLabel = "TIME",
                converter = AsInSettings.Time.class,
                description = "How long to wait for an answer; else 5s more than the centre waits, or 2s with"
                        + " --certification.")
        private @Nullable Duration timeout;

        @Option(names = "--certificate", paramLabel = "FILE", description = "The member's, if its links are under TLS.")
        private @Nullable Path certificate;

        @Option(names = "--key", paramLabel = "FILE", description = "That certificate's key.")
        private @Nullable Path key;

        @Option(
                names = "--certification",
                description = "Play to \"certify\": do what its cases ask for, and end when it does.")
        boolean certification;

        /** It has signed on. */
        final SimulatedMember join(Duration absence) {
            Configuration configuration = member.configuration();
            if (!certification
                    || to == null
                    || to.getPort() == member.links().online().getPort()) {
                caution.check(configuration);
            }
            Duration late = Duration.ofNanos(configuration.settings().timing().issuerTimeoutNs())
                    .plusSeconds(1);
            Duration usual = certification ? Duration.ofSeconds(2) : late.plusSeconds(4);
            SimulatedMember simulated = new SimulatedMember(
                    member.party(true),
                    member.route(to, tls(configuration.tls())),
                    new SimulatedMember.Patience(
                            timeout == null ? usual : timeout, late, certification ? Duration.ofSeconds(5) : absence),
                    out()::println);
            try {
                simulated.awaitSignOn();
                return simulated;
            } catch (RefusedException e) {
                simulated.close();
                throw e;
            }
        }

        private @Nullable SSLContext tls(TlsAccess access) {
            TlsIdentity centre = access.identity();
            if (centre == null || !access.trusted().containsKey(member.links().id())) {
                return null;
            }
            if (certificate == null || key == null) {
                throw wrongUsage("this member's links are under TLS; give its --certificate and --key");
            }
            TlsIdentity own = TlsFiles.identity(TlsFiles.certificates(certificate), key);
            return Contexts.of(() -> own, centre.chain().subList(0, 1));
        }
    }

    @Command(
            name = "acquirer",
            description = "Send purchases as a member, and show each message. Exit 1 if one gets no answer.")
    static final class AsAcquirer extends AsMember {
        @Option(names = "--card", paramLabel = "NUMBER", description = "The card; else one of another member's.")
        private @Nullable String card;

        @Option(
                names = "--amount",
                paramLabel = "YUAN",
                converter = AsInSettings.Amount.class,
                description = "Of each purchase (2.00).")
        private long fen = 200;

        @Option(names = "--count", paramLabel = "N", description = "How many, one after another (1).")
        private int count = 1;

        @Option(names = "--then", paramLabel = "WHAT", description = "After each approval: reverse, void or refund it.")
        private @Nullable String then;

        private enum Sequel {
            REVERSE,
            VOID,
            REFUND
        }

        @Override
        public Integer call() {
            if (count < 1) {
                throw wrongUsage("--count is at least 1");
            }
            Sequel sequel = then == null ? null : oneOf("--then", then, Sequel.values());
            MemberSettings own = member.settings();
            String number = member.card(
                    card,
                    member.configuration().settings().members().stream().sorted(Comparator.comparing(own::equals)));
            try (SimulatedMember simulated = join(Duration.ofMinutes(1))) {
                if (certification) {
                    Stream.of(Cue.values()).forEach(cue -> cue.play(simulated, number));
                    simulated.awaitEnd();
                    return 0;
                }
                int unanswered = 0;
                for (int sent = 0; sent < count; sent++) {
                    unanswered += purchase(simulated, number, sequel) ? 0 : 1;
                }
                simulated.awaitDelivery();
                return unanswered == 0 ? 0 : Main.FAILED;
            }
        }

        private boolean purchase(SimulatedMember simulated, String number, @Nullable Sequel sequel) {
            Messages messages = simulated.messages();
            Message purchase = messages.purchase(number, fen);
            Optional<Message> answer = simulated.ask(purchase);
            if (sequel == null || answer.isEmpty() || !ResponseCode.isApproval(ResponseCode.of(answer.get()))) {
                return answer.isPresent();
            }
            Optional<Message> next = switch (sequel) {
                case REVERSE -> simulated.advise(messages.reversalOf(purchase, Messages.TERMINAL_FAILED));
                case VOID -> simulated.ask(messages.following(Kind.PURCHASE_VOID, purchase, answer.get()));
                case REFUND -> simulated.advise(messages.following(Kind.REFUND, purchase, answer.get()));
            };
            return next.isPresent();
        }
    }

    @Command(
            name = "issuer",
            description =
                    "Answer for a member's cards until Ctrl-C. Each holds 1,000.00. A purchase that ends in .51 is"
                            + " declined, in .68 is answered late, and in .98 never.")
    static final class AsIssuer extends AsMember {
        @Override
        public Integer call() {
            try (SimulatedMember simulated = join(Duration.ofMinutes(10))) {
                String why = simulated.awaitEnd();
                if (!certification) {
                    throw new RefusedException(why);
                }
                return 0;
            }
        }
    }
}
