package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.demo.PurseCard;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;

/** Terminals of both kinds in turn, each with a link and a card of its own. One thread works them at a time. */
final class Terminals implements AutoCloseable {
    private static final String OPERATOR = "00000001";
    private static final String PASSWORD = "example";
    private static final String MERCHANT = "290000041110001";
    private static final String MASTER_KEY = "5555555555555555AAAAAAAAAAAAAAAA";
    private static final long TIME = 20260101120000L;
    private static final long TOP_UP_FEN = 1;
    private static final int PATIENCE_MS = 30_000;

    private final int count;
    private final int agentsPort;
    private final int pursePort;
    private final List<PurseCard> cards;
    private final List<Socket> sockets = new ArrayList<>();
    private final List<AgentTerminal> agents = new ArrayList<>();
    /** They outlive their links, since a batch takes each trace number once. */
    private final List<Kiosk> kiosks;

    private int turn;

    Terminals(int count) throws IOException {
        this.count = count;
        cards = IntStream.range(0, count).mapToObj(Terminals::card).toList();
        kiosks = IntStream.range(0, count / 2)
                .mapToObj(number -> new Kiosk(kioskId(number), MERCHANT, MASTER_KEY, () -> TIME, frame -> new byte[0]))
                .toList();
        try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            agentsPort = one.getLocalPort();
            pursePort = other.getLocalPort();
        }
    }

    /** What the switch must be told of them. */
    Map<String, String> settings() {
        String member = '"' + Member.ALL.get(0).id() + '"';
        String operator = "[{id = \"" + OPERATOR + "\", password = \"" + PASSWORD + '"';
        return Map.of(
                "terminals.connections",
                String.valueOf(2 * count),
                "agents.listen",
                "127.0.0.1:" + agentsPort,
                "agents.member",
                member,
                "agents.terminal",
                tables(count - kiosks.size(), number -> "id = \"" + agentId(number) + '"'),
                "agents.operator",
                operator + ", credit_limit = \"9999999999\"}]",
                "purse.listen",
                "127.0.0.1:" + pursePort,
                "purse.terminal",
                tables(
                        kiosks.size(),
                        number -> "id = \"" + kioskId(number) + "\", merchant = \"" + MERCHANT + "\", member = "
                                + member + ", tmk = \"" + MASTER_KEY + '"'),
                "purse.operator",
                operator + "}]");
    }

    /** Each connects and logs in, one after another. */
    void connect() throws IOException {
        for (int number = 0; number < count; number++) {
            Socket socket = new Socket(InetAddress.getLoopbackAddress(), isAgents(number) ? agentsPort : pursePort);
            sockets.add(socket);
            socket.setSoTimeout(PATIENCE_MS);
            // So that thousands of closed links do not keep their ports from the next round.
            socket.setSoLinger(true, 0);
            if (isAgents(number)) {
                agents.add(AgentTerminal.on(socket, agentId(number / 2)));
                expect(AgentTerminal.DONE, agents.get(number / 2).logIn(OPERATOR, PASSWORD));
            } else {
                kiosks.get(number / 2).reconnect(Kiosk.lineOver(socket));
                expect("00", Kiosk.code(kiosks.get(number / 2).signOn(OPERATOR, PASSWORD)));
            }
        }
    }

    /** The next terminal asks, writes its card and confirms. */
    void topUp() {
        turn = (turn + 1) % count;
        if (isAgents(turn)) {
            expect(AgentTerminal.DONE, agents.get(turn / 2).topUp(cards.get(turn), TOP_UP_FEN, TIME));
        } else {
            expect("00", kiosks.get(turn / 2).topUp(cards.get(turn), TOP_UP_FEN));
        }
    }

    void hangUp() {
        CloseHelper.quietCloseAll(sockets);
        sockets.clear();
        agents.clear();
    }

    @Override
    public void close() {
        hangUp();
    }

    private static boolean isAgents(int terminal) {
        return terminal % 2 == 0;
    }

    private static String tables(int count, IntFunction<String> keys) {
        return IntStream.range(0, count)
                .mapToObj(number -> '{' + keys.apply(number) + '}')
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static String agentId(int number) {
        return String.format(Locale.ROOT, "2900%08d", number);
    }

    private static String kioskId(int number) {
        return String.format(Locale.ROOT, "K%07d", number);
    }

    /** Both kinds of terminal get cards of every member. */
    private static PurseCard card(int serial) {
        Member issuer = Member.ALL.get(serial / 2 % Member.COUNT);
        return new PurseCard(
                String.format(Locale.ROOT, "%s%013d", issuer.bin(), serial),
                Cipher.valueOf(issuer.cipher().toUpperCase(Locale.ROOT)),
                issuer.fileKey(),
                issuer.fileKey(),
                0);
    }

    private static void expect(String wanted, String result) {
        if (!result.equals(wanted)) {
            throw new BenchException("a terminal was answered " + result);
        }
    }
}
