package io.fareswitch.gateway.demo;

import io.fareswitch.engine.card.Yuan;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.Totals;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.CardOperations;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.simulator.Route;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Proxy;
import java.net.Socket;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** Cards at a Shanghai agent's machine and at a Hangzhou kiosk. Each outcome is told only once it has been seen. */
final class TopUps {
    private static final City AGENTS_CITY = City.SHANGHAI;
    private static final City KIOSKS_CITY = City.HANGZHOU;
    private static final String MACHINE = "290000000002";
    private static final String AGENT = "00000001";
    private static final String KIOSK = "KIOSK001";
    private static final String MERCHANT = "331000041110001";
    private static final String PASSWORD = "example";
    private static final int SERIAL = 100;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

    /** The part of the configuration that lets both terminals in. */
    static final String SETTINGS = """

            [agents]
            listen = "127.0.0.1:0"
            member = "%1$s"

            [[agents.terminal]]
            id = "%2$s"

            [[agents.operator]]
            id = "%3$s"
            password = "%4$s"
            credit_limit = "1000.00"

            [purse]
            listen = "127.0.0.1:0"

            [[purse.terminal]]
            id = "%5$s"
            merchant = "%6$s"
            member = "%7$s"
            tmk = "%8$s"

            [[purse.operator]]
            id = "1"
            password = "%4$s"
            """.formatted(
                    AGENTS_CITY.id(), MACHINE, AGENT, PASSWORD, KIOSK, MERCHANT, KIOSKS_CITY.id(), KIOSKS_CITY.key(4));

    private final CardOperations register;
    private final List<Host> hosts;
    private final PrintWriter out;
    private final AgentTerminal agent;
    private final Kiosk kiosk;
    private final PurseCard shanghaiCard = card(City.SHANGHAI);
    private final PurseCard nanjingCard = card(City.NANJING);
    private Totals batch = Totals.NONE;
    private int loads;

    private TopUps(Switch centre, List<Host> hosts, PrintWriter out, Socket agents, Socket purse) throws IOException {
        this.hosts = hosts;
        this.out = out;
        register = centre.cards();
        agent = AgentTerminal.on(agents, MACHINE);
        kiosk = new Kiosk(KIOSK, MERCHANT, KIOSKS_CITY.key(4), TopUps::now, Kiosk.lineOver(purse));
    }

    static void happen(Switch centre, List<Host> hosts, PrintWriter out) throws IOException {
        try (Socket agents = new Socket(Proxy.NO_PROXY);
                Socket purse = new Socket(Proxy.NO_PROXY)) {
            agents.connect(centre.addressOf(Protocol.AGENT));
            purse.connect(centre.addressOf(Protocol.PURSE));
            for (Socket socket : List.of(agents, purse)) {
                socket.setSoTimeout((int) TimeUnit.SECONDS.toMillis(Host.PATIENCE_S));
            }
            TopUps story = new TopUps(centre, hosts, out, agents, purse);
            story.atBothTerminals();
            story.wrongMac2();
            story.pulledAfterWriting();
            story.pulledBeforeWriting();
            story.count();
        }
    }

    /** A card is pulled from the shop's reader, and is not seen again. */
    static void leaveGrey(Switch centre) throws IOException {
        try (Socket socket = Route.connect(centre.addressOf(Protocol.AGENT))) {
            socket.setSoTimeout((int) TimeUnit.SECONDS.toMillis(Host.PATIENCE_S));
            AgentTerminal shop = AgentTerminal.on(socket, MACHINE);
            Mishaps.expect(AgentTerminal.DONE, shop.logIn(AGENT, PASSWORD));
            Mishaps.expect(
                    AgentTerminal.DONE,
                    shop.apply(card(City.HANGZHOU), 2000, now()).result());
        }
    }

    private void atBothTerminals() {
        Mishaps.expect(AgentTerminal.DONE, agent.logIn(AGENT, PASSWORD));
        Mishaps.expect(AgentTerminal.DONE, agent.topUp(shanghaiCard, 5000, now()));
        tell("Agent", "A Shanghai shop puts 50.00 on a Shanghai card, under DES.");
        Mishaps.expect(Host.APPROVED, Kiosk.code(kiosk.signOn("1", PASSWORD)));
        atKiosk(nanjingCard, City.NANJING, 10_000);
        tell("Kiosk", "A Hangzhou kiosk puts 100.00 on a Nanjing card, under SM4.");
    }

    private void wrongMac2() {
        AgentTerminal.Granted granted = granted(shanghaiCard, 2000);
        tell("Bad MAC2", "One bit of the centre's leave to load 20.00 is changed on the way.");
        OptionalInt tac = shanghaiCard.credit(granted.time(), granted.mac2() ^ 1);
        require(tac.isEmpty(), "the card to refuse a wrong MAC2");
        Mishaps.expect(AgentTerminal.DONE, agent.commit(granted, tac));
        requireAgent(5000, 0);
        tell("", "The card refuses it, and the load is cancelled.");
    }

    private void pulledAfterWriting() {
        AgentTerminal.Granted granted = granted(nanjingCard, 3000);
        require(nanjingCard.credit(granted.time(), granted.mac2()).isPresent(), "the card to take MAC2");
        requireAgent(5000, 3000);
        tell("Pulled card", "The Nanjing card is pulled from the shop's reader during a 30.00 load.");
        tell("", "Nobody knows if it was written: the record is grey, and holds the shop's credit.");
        atKiosk(nanjingCard, City.NANJING, 1000);
        requireAgent(8000, 0);
        enter(AGENTS_CITY, City.NANJING, 3000);
        tell("", "At the kiosk its sequence number and balance prove that it was. Confirmed.");
    }

    private void pulledBeforeWriting() {
        granted(shanghaiCard, 4000);
        requireAgent(8000, 4000);
        tell("Pulled card", "The Shanghai card is pulled during a 40.00 load, and is grey too.");
        atKiosk(shanghaiCard, City.SHANGHAI, 1000);
        requireAgent(8000, 0);
        tell("", "At the kiosk its sequence number has not moved. Cancelled.");
    }

    private void count() {
        PurseMessage settled = kiosk.settle(batch);
        Mishaps.expect(Host.APPROVED, Kiosk.code(settled));
        require(
                Objects.requireNonNull(settled).get(PurseField.BATCH_DATA).equals(batch.field(Totals.BALANCED)),
                "the kiosk's batch to balance");
        long owedFen = register.agents().get(0).owedFen();
        long heldFen = shanghaiCard.balanceFen() + nanjingCard.balanceFen();
        require(
                heldFen == owedFen + batch.creditFen() && register.grey().count() == 0,
                "the cards to hold what the terminals took");
        tell(
                "Counted",
                "The cards hold " + Yuan.of(heldFen) + ": the shop owes " + Yuan.of(owedFen)
                        + ", and the kiosk settles " + Yuan.of(batch.creditFen()) + ".");
    }

    private AgentTerminal.Granted granted(PurseCard card, long fen) {
        AgentTerminal.Granted granted = agent.apply(card, fen, now());
        Mishaps.expect(AgentTerminal.DONE, granted.result());
        return granted;
    }

    private void atKiosk(PurseCard card, City issuer, long fen) {
        Mishaps.expect(Host.APPROVED, kiosk.topUp(card, fen));
        batch = batch.credit(fen);
        enter(KIOSKS_CITY, issuer, fen);
    }

    /** The city that took the cash owes it to the card's. */
    private void enter(City taker, City issuer, long fen) {
        String load = "load " + ++loads;
        hosts.get(taker.ordinal()).books.loaded(load, -fen);
        hosts.get(issuer.ordinal()).books.loaded(load, fen);
    }

    private void requireAgent(long owedFen, long greyFen) {
        CardOperations.AgentView account = register.agents().get(0);
        require(
                account.owedFen() == owedFen && account.greyFen() == greyFen,
                "the agent to owe " + Yuan.of(owedFen) + " with " + Yuan.of(greyFen) + " grey, and found " + account);
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new RefusedException("the demo expected " + expected);
        }
    }

    private static PurseCard card(City issuer) {
        Cipher cipher = Cipher.valueOf(issuer.cipher.toUpperCase(Locale.ROOT));
        return new PurseCard(issuer.card(SERIAL), cipher, issuer.key(3), issuer.key(2), 0);
    }

    private static long now() {
        return Long.parseLong(LocalDateTime.now(Network.ZONE).format(TIME));
    }

    private void tell(String title, String line) {
        out.printf("      %-12s %s%n", title, line);
    }
}
