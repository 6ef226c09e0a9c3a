package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.solab.iso8583.IsoMessage;
import java.io.EOFException;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real process is sent SIGKILL, and started again on the same directory. */
class KillIT {
    private static final int IN_FLIGHT = 64;
    private static final int[] KILL_AFTER_APPROVALS = {1, 150, 2000};

    @TempDir
    Path directory;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger trace = new AtomicInteger();
    private final Set<String> approvalsReceived = ConcurrentHashMap.newKeySet();
    private final Set<String> chargedByIssuer = ConcurrentHashMap.newKeySet();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @ParameterizedTest
    @CsvSource({"disk, single", "process, paired", "disk, paired", "process, staged"})
    void everyApprovalReceivedIsClearedExactlyOnce(String durability, String threads) throws Exception {
        TwoCities cities = new TwoCities(directory, durability, "2s").withThreads(threads);
        for (int approvals : KILL_AFTER_APPROVALS) {
            tradeAndKill(cities, approvals);
        }

        String date;
        try (Fareswitch running = cities.start();
                IsoMember nanjing = cities.nanjing()) {
            Future<?> issuing = untilLinkEnds(() -> issue(nanjing));
            Fareswitch.await("all that was in flight is reversed", () -> {
                JsonNode status = cities.status();
                return status.get("in_flight").asInt() == 0
                        && status.get("stored_advices").asInt() == 0;
            });
            date = cities.cutOff();
            running.terminate().succeeded();
            issuing.get(Fareswitch.PATIENCE_S, TimeUnit.SECONDS);
        }

        assertThat(directory.resolve("data/snapshots")).isNotEmptyDirectory();
        Set<String> owedToAcquirer = standing(cities.lines(SHANGHAI, date, "ACOM"));
        assertThat(approvalsReceived).hasSizeGreaterThan(2150);
        assertThat(without(approvalsReceived, owedToAcquirer)).as("lost").isEmpty();
        assertThat(standing(cities.lines(NANJING, date, "ICOM"))).isEqualTo(owedToAcquirer);
        assertThat(without(chargedByIssuer, owedToAcquirer))
                .as("charged to a card, and neither cleared nor reversed")
                .isEmpty();
        assertThat(without(owedToAcquirer, chargedByIssuer)).as("made up").isEmpty();
        cities.command("replay", "verify", "--data", "data").succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"disk", "process"})
    void storedReversalOutlivesTheProcess(String durability) throws Exception {
        TwoCities cities = new TwoCities(directory, durability, "5m");
        IsoMessage reversal;
        try (Fareswitch running = cities.start();
                IsoMember shanghai = cities.shanghai()) {
            IsoMessage purchase = shanghai.purchase(1, NANJING_CARD, 200);
            try (IsoMember nanjing = cities.nanjing()) {
                shanghai.send(purchase);
                nanjing.answer(nanjing.receive(0x200), "00");
                assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
            }
            Fareswitch.Ended second = cities.command("run", "--config", "fareswitch.toml");
            assertThat(second.exitCode()).isEqualTo(1);
            assertThat(second.err()).contains("another switch is running").hasLineCount(1);

            reversal = shanghai.reversalOf(purchase, 2);
            shanghai.send(reversal);
            assertThat(text(shanghai.receive(0x430), 39)).isEqualTo("00");
            running.kill();
        }
        assertThat(cities.command("status", "--config", "fareswitch.toml").err())
                .contains("no switch is running");

        try (Fareswitch running = cities.start();
                IsoMember nanjing = cities.nanjing()) {
            IsoMessage delivered = nanjing.receive(0x420);
            for (int field : new int[] {2, 4, 7, 11, 60, 90}) {
                assertThat(text(delivered, field)).as("field %d", field).isEqualTo(text(reversal, field));
            }
            running.terminate().succeeded();
        }
    }

    /** The load goes on while the signal is on its way, and what was sent before it is still read. */
    private void tradeAndKill(TwoCities cities, int approvals) throws Exception {
        Semaphore approved = new Semaphore(0);
        try (Fareswitch running = cities.start();
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            List<Future<?>> load =
                    List.of(untilLinkEnds(() -> issue(nanjing)), untilLinkEnds(() -> acquire(shanghai, approved)));
            boolean reached = approved.tryAcquire(approvals, Fareswitch.PATIENCE_S, TimeUnit.SECONDS);
            running.kill();
            for (Future<?> member : load) {
                member.get(Fareswitch.PATIENCE_S, TimeUnit.SECONDS);
            }
            assertThat(reached).as("%d approvals came", approvals).isTrue();
        }
    }

    private void acquire(IsoMember shanghai, Semaphore approved) throws Exception {
        for (int sent = 1; ; sent++) {
            shanghai.send(shanghai.purchase(trace.incrementAndGet(), NANJING_CARD, 200));
            if (sent >= IN_FLIGHT) {
                IsoMessage answer = shanghai.receive(0x210);
                if (text(answer, 39).equals("00")) {
                    assertThat(approvalsReceived.add(text(answer, 11)))
                            .as("approved once")
                            .isTrue();
                    approved.release();
                }
            }
        }
    }

    private void issue(IsoMember nanjing) throws Exception {
        while (true) {
            IsoMessage message = nanjing.receive();
            if (message.getType() == 0x200) {
                assertThat(chargedByIssuer.add(text(message, 11)))
                        .as("forwarded once")
                        .isTrue();
            } else {
                chargedByIssuer.remove(text(message, 90).substring(4, 10));
            }
            nanjing.answer(message, "00");
        }
    }

    private Future<?> untilLinkEnds(Work work) {
        return threads.submit(() -> {
            try {
                work.run();
                return null;
            } catch (EOFException | SocketException ended) {
                return ended;
            }
        });
    }

    /** The trace numbers of a COM file's purchases, less those that it reverses. None may be there twice. */
    private static Set<String> standing(List<String> lines) {
        Set<String> purchases = new HashSet<>();
        Set<String> reversed = new HashSet<>();
        for (String line : lines) {
            boolean first = line.startsWith("0200", 101)
                    ? purchases.add(line.substring(24, 30))
                    : reversed.add(line.substring(178, 184));
            assertThat(first).as("first appearance of %s", line).isTrue();
        }
        assertThat(without(reversed, purchases))
                .as("reversed, and never cleared")
                .isEmpty();
        return without(purchases, reversed);
    }

    private static Set<String> without(Set<String> these, Set<String> those) {
        Set<String> rest = new HashSet<>(these);
        rest.removeAll(those);
        return rest;
    }

    private interface Work {
        void run() throws Exception;
    }
}
