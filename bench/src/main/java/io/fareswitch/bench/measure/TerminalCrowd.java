package io.fareswitch.bench.measure;

import io.fareswitch.bench.BenchException;
import io.fareswitch.bench.report.Report;
import io.fareswitch.bench.stack.Stack;
import io.fareswitch.bench.stack.Workspace;
import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.demo.PurseCard;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.agrona.CloseHelper;

/**
 * What agents' terminals do to the members' latency. Each round has the members at a steady load three times: alone,
 * beside terminals that are logged in and silent, and beside terminals that take turns to top up.
 */
public final class TerminalCrowd {
    private static final String OPERATOR = "00000001";
    private static final String PASSWORD = "example";
    private static final long TIME = 20260101120000L;
    private static final int WARM_UP_TRANSACTIONS = 300_000;
    private static final int PATIENCE_MS = 30_000;

    private final int count;
    private final int topUpsPerSecond;
    private final int load;
    private final int seconds;
    private final List<PurseCard> cards;
    private final List<Socket> sockets = new ArrayList<>();
    private final List<AgentTerminal> terminals = new ArrayList<>();
    private int turn;

    public TerminalCrowd(int count, int topUpsPerSecond, int load, int seconds) {
        this.count = count;
        this.topUpsPerSecond = topUpsPerSecond;
        this.load = load;
        this.seconds = seconds;
        cards = IntStream.range(0, count).mapToObj(TerminalCrowd::card).toList();
    }

    public void run(Stack.Tuning tuning, boolean disk, int rounds, Workspace workspace, Report report)
            throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        PreparedMacs macs = new PreparedMacs(new Traffic());
        macs.prepare(WARM_UP_TRANSACTIONS + 3 * (rounds + 1) * seconds * load);
        Stack.Kind kind = disk ? Stack.Kind.FARESWITCH_DISK : Stack.Kind.FARESWITCH_PROCESS;
        try (Contender ours = new Contender(kind, withAgents(tuning, port), macs, workspace)) {
            report.condition(ours.label(), ours.stack.description());
            report.condition(
                    "load",
                    load + " transactions and " + topUpsPerSecond + " top-ups a second; " + count + " terminals");
            System.err.println("warming up");
            ours.peak(WARM_UP_TRANSACTIONS);
            connect(port);
            for (int i = 0; i < 2 * count; i++) {
                topUp();
            }
            hangUp();
            round(ours, port, new Report(List.of()));
            for (int round = 1; round <= rounds; round++) {
                System.err.println("round " + round + " of " + rounds);
                round(ours, port, report);
            }
        } finally {
            hangUp();
        }
    }

    private void round(Contender ours, int port, Report report) throws IOException {
        Contender.recordLatency(ours.steady(load, seconds), "members", "no terminals", report);
        long startNs = System.nanoTime();
        connect(port);
        report.add("terminals", "agents", "log_in_all_s", (System.nanoTime() - startNs) / 1e9);
        Contender.recordLatency(ours.steady(load, seconds), "members", "connected", report);
        AtomicBoolean over = new AtomicBoolean();
        CompletableFuture<Histogram> topUps = CompletableFuture.supplyAsync(
                () -> topUpUntil(over), work -> new Thread(work, "bench-terminals").start());
        try {
            Contender.recordLatency(ours.steady(load, seconds), "members", "topping up", report);
        } finally {
            over.set(true);
        }
        Histogram latencyNs = topUps.join();
        report.add("terminals", "agents", "per_second", (double) latencyNs.getTotalCount() / seconds);
        report.add("terminals", "agents", "p50_us", latencyNs.getValueAtPercentile(50) / 1e3);
        report.add("terminals", "agents", "p99_us", latencyNs.getValueAtPercentile(99) / 1e3);
        hangUp();
        ours.stack.settle();
    }

    /** From when each top-up was due to the answer to its confirmation. */
    private Histogram topUpUntil(AtomicBoolean over) {
        Histogram latencyNs = new Histogram(3);
        for (long dueNs = System.nanoTime(); !over.get(); dueNs += TimeUnit.SECONDS.toNanos(1) / topUpsPerSecond) {
            while (System.nanoTime() < dueNs) {
                LockSupport.parkNanos(dueNs - System.nanoTime());
            }
            topUp();
            latencyNs.recordValue(System.nanoTime() - dueNs);
        }
        return latencyNs;
    }

    private void topUp() {
        turn = (turn + 1) % count;
        expectDone(terminals.get(turn).topUp(cards.get(turn), 100, TIME));
    }

    private void connect(int port) throws IOException {
        for (int number = 0; number < count; number++) {
            Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
            sockets.add(socket);
            socket.setSoTimeout(PATIENCE_MS);
            // So that thousands of closed links do not keep their ports from the next round.
            socket.setSoLinger(true, 0);
            terminals.add(AgentTerminal.on(socket, id(number)));
            expectDone(terminals.get(number).logIn(OPERATOR, PASSWORD));
        }
    }

    private void hangUp() {
        CloseHelper.quietCloseAll(sockets);
        sockets.clear();
        terminals.clear();
    }

    private Stack.Tuning withAgents(Stack.Tuning tuning, int port) {
        Map<String, String> settings = new HashMap<>(tuning.settings());
        settings.put("terminals.connections", String.valueOf(2 * count));
        settings.put("agents.listen", "127.0.0.1:" + port);
        settings.put("agents.member", '"' + Member.ALL.get(0).id() + '"');
        settings.put(
                "agents.terminal",
                IntStream.range(0, count)
                        .mapToObj(number -> "{id = \"" + id(number) + "\"}")
                        .collect(Collectors.joining(", ", "[", "]")));
        settings.put(
                "agents.operator",
                "[{id = \"" + OPERATOR + "\", password = \"" + PASSWORD + "\", credit_limit = \"9999999999\"}]");
        return new Stack.Tuning(tuning.jvmOptions(), tuning.threads(), settings);
    }

    private static String id(int terminal) {
        return String.format(Locale.ROOT, "2900%08d", terminal);
    }

    private static PurseCard card(int serial) {
        Member issuer = Member.ALL.get(serial % Member.COUNT);
        return new PurseCard(
                String.format(Locale.ROOT, "%s%013d", issuer.bin(), serial),
                Cipher.valueOf(issuer.cipher().toUpperCase(Locale.ROOT)),
                issuer.fileKey(),
                issuer.fileKey(),
                0);
    }

    private static void expectDone(String result) {
        if (!result.equals(AgentTerminal.DONE)) {
            throw new BenchException("a terminal was answered " + result);
        }
    }
}
