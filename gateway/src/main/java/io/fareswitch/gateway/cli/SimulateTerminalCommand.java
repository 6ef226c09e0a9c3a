package io.fareswitch.gateway.cli;

import io.fareswitch.engine.card.Masks;
import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.settings.MemberSettings;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.AgentConfiguration;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.PurseConfiguration;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import io.fareswitch.gateway.simulator.Route;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "terminal",
        description = "Top a made-up card up at a purse terminal or an agent's machine, and show each frame. Exit 1"
                + " if it is refused.")
final class SimulateTerminalCommand extends Subcommand {
    private static final int PATIENCE_MS = 30_000;
    private static final long TRACES = 999_000;
    private static final long SERIALS = 1_000_000_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

    @Mixin
    private ConfigOption config;

    @Mixin
    private SimulateCommand.Caution caution;

    @Option(names = "--terminal", required = true, paramLabel = "ID", description = "Of either kind.")
    private String terminal;

    @Option(
            names = "--operator",
            required = true,
            paramLabel = "ID",
            description = "Its password is typed, or read from standard input.")
    private String operator;

    @Option(
            names = "--issuer",
            paramLabel = "ID",
            description = "Whose card; else the first member that has a card_load_key.")
    private @Nullable String issuer;

    @Option(
            names = "--amount",
            paramLabel = "YUAN",
            converter = AsInSettings.Amount.class,
            description = "Of the top-up (10.00).")
    private long fen = 1000;

    @Option(names = "--pull", description = "Pull the card before it is written, which leaves a grey record.")
    private boolean pull;

    @Option(
            names = "--to",
            paramLabel = "HOST:PORT",
            converter = AsInSettings.Address.class,
            description = "Where the centre listens; else as configured.")
    private @Nullable InetSocketAddress to;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = ConfigurationFile.read(config.file);
        caution.check(configuration);
        PurseConfiguration purse = configuration.terminals().purse();
        AgentConfiguration agents = configuration.terminals().agents();
        PurseCard card = card(configuration);
        LongSupplier time =
                () -> Long.parseLong(LocalDateTime.now(configuration.zone()).format(TIME));
        if (purse != null && purse.masterKeys().containsKey(terminal)) {
            atKiosk(purse, card, time, PasswordCommand.ask("Password: "));
        } else if (agents != null && agents.settings().terminals().containsKey(terminal)) {
            atAgent(agents, card, time, PasswordCommand.ask("Password: "));
        } else {
            throw wrongUsage(config.file + " has no terminal " + terminal + ", or no master key for it");
        }
        out().println(
                        pull
                                ? "The card was pulled. \"fareswitch grey list\" shows its record."
                                : "Card " + Masks.number(card.number()) + " now holds " + Yuan.of(card.balanceFen())
                                        + " yuan.");
        return 0;
    }

    private void atKiosk(PurseConfiguration purse, PurseCard card, LongSupplier time, String password)
            throws IOException {
        try (Socket socket = connect(purse.listen())) {
            Kiosk kiosk = new Kiosk(
                    terminal,
                    Objects.requireNonNull(purse.settings().kiosk(terminal)).merchant(),
                    Objects.requireNonNull(purse.masterKeys().get(terminal)).hex(),
                    time,
                    shown(Kiosk.lineOver(socket)));
            // The centre remembers the trace numbers of an earlier run.
            kiosk.after((int) (System.currentTimeMillis() / 10 % TRACES));
            require("the sign-on", "00", Kiosk.code(kiosk.signOn(operator, password)));
            require("the top-up", "00", pull ? kiosk.requestLoad(card, fen).code() : kiosk.topUp(card, fen));
        }
    }

    private void atAgent(AgentConfiguration agents, PurseCard card, LongSupplier time, String password)
            throws IOException {
        if (!operator.matches("[0-9]{8}")) {
            throw wrongUsage("an agent's --operator is 8 digits");
        }
        try (Socket socket = connect(agents.listen())) {
            AgentTerminal machine =
                    new AgentTerminal(shown(AgentTerminal.lineOver(socket)), terminal).using(agents.crc());
            require("the log-in", AgentTerminal.DONE, machine.logIn(operator, password));
            require(
                    "the top-up",
                    AgentTerminal.DONE,
                    pull
                            ? machine.apply(card, fen, time.getAsLong()).result()
                            : machine.topUp(card, fen, time.getAsLong()));
        }
    }

    /** A new one each time, since the centre remembers what a card held. */
    private PurseCard card(Configuration configuration) {
        for (MemberSettings member : configuration.settings().members()) {
            Map<KeyName, ClearKey> keys = Objects.requireNonNull(
                            configuration.keys().byMember().get(member.id()))
                    .byName();
            ClearKey load = keys.get(KeyName.CARD_LOAD_KEY);
            if (load != null && !member.bins().isEmpty() && (issuer == null || issuer.equals(member.id()))) {
                return new PurseCard(
                        MemberOptions.madeUp(
                                member.bins().get(0),
                                ThreadLocalRandom.current().nextLong(SERIALS)),
                        load.algorithm().cipher(),
                        load.hex(),
                        keys.getOrDefault(KeyName.CARD_TAC_KEY, load).hex(),
                        0);
            }
        }
        throw new RefusedException(
                "no " + (issuer == null ? "" : "such ") + "member has both a BIN and a card_load_key");
    }

    private Socket connect(InetSocketAddress configured) throws IOException {
        Socket socket = Route.connect(to == null ? configured : to);
        socket.setSoTimeout(PATIENCE_MS);
        return socket;
    }

    /** The first request carries the password. */
    private UnaryOperator<byte[]> shown(UnaryOperator<byte[]> line) {
        HexFormat hex = HexFormat.of().withUpperCase();
        AtomicInteger sent = new AtomicInteger();
        return request -> {
            out().println("> "
                    + (sent.getAndIncrement() == 0
                            ? request.length + " bytes, with the password"
                            : hex.formatHex(request)));
            byte[] reply = line.apply(request);
            out().println("< " + hex.formatHex(reply));
            return reply;
        };
    }

    private static void require(String what, String wanted, String code) {
        if (!code.equals(wanted)) {
            throw new RefusedException(what + " got " + code);
        }
    }
}
