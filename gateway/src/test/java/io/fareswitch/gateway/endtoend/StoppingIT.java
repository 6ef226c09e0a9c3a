package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.solab.iso8583.IsoMessage;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.fixture.Program;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import io.fareswitch.replay.Progress;
import io.fareswitch.replay.clearing.DayBooks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process under a real signal, and on a real disk that fills. */
class StoppingIT {
    @TempDir
    Path directory;

    @Test
    void sigtermLetsWhatIsInFlightFinishAndExitsWithZero() throws Exception {
        TwoCities cities = new TwoCities(directory, "disk", "10m");
        cities.configure();
        cities.edit("[timing]", "[timing]\nstop_wait = \"10m\"");
        try (Fareswitch running = Fareswitch.run(directory);
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            shanghai.send(shanghai.purchase(1, NANJING_CARD, 200));
            IsoMessage inFlight = nanjing.receive(0x200);

            running.signal();
            Fareswitch.await(
                    "it is stopping",
                    () -> !new AdminClient(cities.data()).status().problems().isEmpty());
            assertThat(shanghai.gets(shanghai.purchase(2, NANJING_CARD, 300))).isEqualTo("96");
            nanjing.answer(inFlight, "00");

            assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
            assertThat(running.awaitEnd().succeeded().err()).contains("stopping: new requests get 96");
        }
        try (Switch again = cities.startHere()) {
            assertThat(again.cutoff().positions().get(0).acquiredFen()).isEqualTo(200);
        }
    }

    /** The data directory is a file system of 24 MB, which only the switch's own namespace has. */
    @Test
    @Tag("system")
    void onADiskThatFillsNewRequestsGet96AndNothingAcknowledgedIsLost() throws Exception {
        assumeTrue(
                Program.run(directory, "", "unshare", "-Urm", "mount", "-t", "tmpfs", "small", ".")
                                .exitCode()
                        == 0,
                "this system lets nobody mount in a namespace of their own");
        TwoCities cities = new TwoCities(directory, "disk", "10m");
        cities.configure();
        cities.edit("snapshot_every = 100", "min_free = \"8MB\"");
        Files.createDirectory(directory.resolve("data"));
        List<String> confined =
                List.of("unshare", "-Urm", "sh", "-c", "mount -t tmpfs -o size=24m small data && exec \"$@\"", "sh");
        try (Fareswitch running = Fareswitch.run(directory, confined);
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            Path small = Path.of("/proc", String.valueOf(running.pid()), "cwd", "data");
            Operations operations = new AdminClient(new DataDirectory(small));
            shanghai.send(shanghai.purchase(1, NANJING_CARD, 100));
            IsoMessage inFlight = nanjing.receive(0x200);
            Path ballast = Files.write(small.resolve("ballast"), new byte[4 << 20]);

            int approved = tradeUntilRefused(shanghai, nanjing);

            assertThat(approved).isGreaterThan(1000);
            assertThat(operations.status().problems()).containsExactly("the journal's disk is nearly full");
            nanjing.answer(inFlight, "00");
            assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");

            Files.delete(ballast);
            Fareswitch.await(
                    "there is room", () -> operations.status().problems().isEmpty());
            shanghai.buys(nanjing, 900_000, NANJING_CARD, 100);
            DataDirectory data = new DataDirectory(small);
            int day = new History(data.storage()).lastDay();
            assertThat(new DayBooks(data.storage(), day, Progress.NONE)
                            .totals()
                            .positions()
                            .get(0)
                            .acquiredFen())
                    .isEqualTo(100L * (approved + 2));
            running.terminate().succeeded();
        }
    }

    @Test
    @Tag("system")
    void systemdAcceptsTheUnit() throws Exception {
        assertThat(Program.run(Path.of("..", "deploy"), "", "systemd-analyze", "verify", "./fareswitch.service")
                        .succeeded())
                .doesNotContain("fareswitch.service");
    }

    /** The journal itself fills the disk. Returns how many purchases were approved. */
    private static int tradeUntilRefused(IsoMember shanghai, IsoMember nanjing) throws Exception {
        Thread issuer = new Thread(() -> {
            try {
                for (IsoMessage request = nanjing.receive(); request.getType() == 0x200; request = nanjing.receive()) {
                    nanjing.answer(request, "00");
                }
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
        issuer.start();
        List<String> codes = new ArrayList<>();
        for (int trace = 2; !codes.contains("96"); trace += 50) {
            for (int i = 0; i < 50; i++) {
                shanghai.send(shanghai.purchase(trace + i, NANJING_CARD, 100));
            }
            for (int i = 0; i < 50; i++) {
                codes.add(text(shanghai.receive(0x210), 39));
            }
        }
        assertThat(codes).containsOnly("00", "96");
        // The answer to a request of Nanjing's own ends its thread.
        nanjing.send(nanjing.purchase(1, "3104770000000000001", 100));
        issuer.join();
        return Collections.frequency(codes, "00");
    }
}
