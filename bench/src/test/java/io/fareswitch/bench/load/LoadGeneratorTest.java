package io.fareswitch.bench.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The generator against a relay that mistreats one message. */
class LoadGeneratorTest {
    private static final PreparedMacs MACS = new PreparedMacs(new Traffic());
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int VICTIM = 7;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<AutoCloseable> toClose = Collections.synchronizedList(new ArrayList<>());

    private interface Fault {
        /** May change the frame. Returns how many copies to pass on. */
        int copies(Message message, byte[] frame);
    }

    @AfterEach
    void close() {
        CloseHelper.quietCloseAll(List.copyOf(toClose));
        threads.shutdownNow();
    }

    @Test
    void aFaithfulRelayPasses() throws IOException {
        Run run = generator(true, PATIENCE, (message, frame) -> 1).peak(100, 16);

        assertThat(run.transactions()).isEqualTo(100);
        assertThat(run.latencyNs().getTotalCount()).isEqualTo(100);
    }

    @Test
    void aWrongResponseCodeIsCaught() {
        assertCaught("purchase 7 was wrongly answered with code 41", 210, flip(Field.RESPONSE));
    }

    @Test
    void aWrongMacIsCaughtOnEitherLeg() {
        assertCaught("purchase 7 reached its issuer with a wrong MAC", 200, flip(Field.MAC));
        assertCaught("purchase 7 was answered with a wrong MAC", 210, flip(Field.MAC));
    }

    @Test
    void aRepeatIsCaughtOnEitherLeg() {
        assertCaught("purchase 7 reached an issuer twice", 200, (message, frame) -> 2);
        assertCaught("purchase 7 was answered twice", 210, (message, frame) -> 2);
    }

    @Test
    void aLostRequestIsCaught() throws IOException {
        LoadGenerator generator =
                generator(true, Duration.ofSeconds(5), (message, frame) -> message.type() == 200 ? 0 : 1);

        assertThatThrownBy(() -> generator.peak(1, 1)).hasMessage("purchase 0 never reached its issuer");
    }

    @Test
    void copyingBytesDoesNotPassForSwitching() throws IOException {
        LoadGenerator generator = generator(false, PATIENCE, (message, frame) -> 1);

        assertThatThrownBy(() -> generator.peak(100, 16)).hasMessageMatching(".*(wrong issuer|wrong MAC)");
    }

    @Test
    void aStallCountsAgainstEveryRequestThatFallsDueInIt() throws IOException {
        CompletableFuture<Boolean> stall = new CompletableFuture<>();
        LoadGenerator generator = generator(true, PATIENCE, (message, frame) -> 1);

        // The generator itself is held up for 200 ms, so it is late in sending what was due within 10 ms.
        Run run = generator.steady(
                100,
                10_000,
                () -> !stall.completeOnTimeout(true, 200, TimeUnit.MILLISECONDS).join());

        assertThat(run.micros(0)).isGreaterThan(180_000);
    }

    private static Fault flip(Field field) {
        return (message, frame) -> {
            frame[message.offset(field)] ^= 1;
            return 1;
        };
    }

    private void assertCaught(String complaint, int type, Fault fault) {
        Fault once = (message, frame) ->
                message.type() == type && Traffic.serialOf(message) == VICTIM ? fault.copies(message, frame) : 1;
        assertThatThrownBy(() -> generator(true, PATIENCE, once).peak(100, 1)).hasMessage(complaint);
    }

    private LoadGenerator generator(boolean relayed, Duration patience, Fault fault) throws IOException {
        ServerSocket server = new ServerSocket(0, Member.COUNT, InetAddress.getLoopbackAddress());
        toClose.add(server);
        threads.submit(() -> {
            for (int pair = 0; pair < Member.COUNT / 2; pair++) {
                Socket one = server.accept();
                Socket other = server.accept();
                toClose.addAll(List.of(one, other));
                threads.submit(() -> copy(one, other, fault));
                threads.submit(() -> copy(other, one, fault));
            }
            return null;
        });
        InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
        LoadGenerator generator =
                new LoadGenerator(MACS, Collections.nCopies(Member.COUNT, address), relayed, patience);
        toClose.add(generator);
        return generator;
    }

    private static Void copy(Socket from, Socket to, Fault fault) throws IOException {
        to.setTcpNoDelay(true);
        while (true) {
            byte[] prefix = from.getInputStream().readNBytes(4);
            byte[] frame =
                    from.getInputStream().readNBytes(Integer.parseInt(new String(prefix, StandardCharsets.US_ASCII)));
            Message message = new Message().wrap(new UnsafeBuffer(frame), 0, frame.length);
            int copies = fault.copies(message, frame);
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            for (int copy = 0; copy < copies; copy++) {
                all.write(prefix);
                all.write(frame);
            }
            all.writeTo(to.getOutputStream());
        }
    }
}
