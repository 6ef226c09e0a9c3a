package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.solab.iso8583.IsoMessage;
import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.gateway.config.FileAccess;
import io.fareswitch.gateway.stream.StreamClient;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
    private static final String SUZHOU = "11003050";
    private static final String SUZHOU_CARD = "3104990000000000007";
    private static final String SUZHOU_KEY = "1C587F1C13924FEF";

    @TempDir
    Path directory;

    private TwoCities cities;
    private Switch running;

    @BeforeEach
    void start() throws IOException {
        cities = new TwoCities(directory, "process", "30s");
        cities.configure();
        running = cities.startHere();
    }

    @AfterEach
    void stop() {
        running.close();
    }

    @Test
    void aMemberABinAndAFeeArriveInOneRecordWhileAPurchaseIsInFlight() throws Exception {
        ClearedDay first;
        try (IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            shanghai.buys(nanjing, 1, NANJING_CARD, 10_000);
            first = running.cutoff();
            assertThat(shanghai.gets(shanghai.purchase(2, SUZHOU_CARD, 100))).isEqualTo("15");
            shanghai.send(shanghai.purchase(3, NANJING_CARD, 10_000));
            IsoMessage inFlight = nanjing.receive(0x200);

            cities.append(suzhou(SUZHOU, 0, 0));
            cities.edit("[\"310488\"]", "[\"310488\", \"310489\"]");
            cities.edit("0.75%", "2%");
            long before = running.status().journalPosition();
            assertThat(running.reload())
                    .containsExactlyInAnyOrder(
                            "member 11003050 is added",
                            "\"bins\" of member 11003010 is changed",
                            "\"interchange\" of fee purchase is changed");
            assertThat(running.status().journalPosition()).isEqualTo(before + 1);
            assertThat(running.reload()).isEmpty();

            nanjing.answer(inFlight, "00");
            assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
            shanghai.buys(nanjing, 4, "3104890000000000001", 10_000);
            try (IsoMember suzhou = suzhouLink()) {
                shanghai.buys(suzhou, 5, SUZHOU_CARD, 10_000);
            }
        }
        ClearedDay second = running.cutoff();

        assertThat(first.positions())
                .extracting(ClearedDay.Position::interchangeFen)
                .containsExactly(-75L, 75L);
        assertThat(second.positions())
                .extracting(ClearedDay.Position::member, ClearedDay.Position::interchangeFen)
                .containsExactly(tuple(SHANGHAI, -600L), tuple(NANJING, 400L), tuple(SUZHOU, 200L));
        String date = DataDirectory.date(second.publication().day());
        Path fetched = directory.resolve("fetched");
        new StreamClient(running.filesAddressOf(SUZHOU), SUZHOU, FileAccess.Pace.NONE)
                .get("IND" + date.substring(2) + "01ICOM", date, false, fetched, 1 << 20);
        assertThat(fetched).content(StandardCharsets.ISO_8859_1).contains(SUZHOU_CARD);

        running.close();
        cities.verify();
        running = cities.startHere();
        assertThat(running.status().members()).hasSize(3);
    }

    @Test
    void anIssuerThatWasDualMessageForPartOfTheDayStillGetsTheFileThatChargesIt() throws Exception {
        cities.edit("cipher = \"sm4\"", "cipher = \"sm4\"\nmessages = \"dual\"");
        running.reload();
        try (IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            shanghai.send(shanghai.purchase(1, NANJING_CARD, 555));
            nanjing.answer(nanjing.receive(0x100), "00");
            assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
        }
        cities.edit("messages = \"dual\"", "");
        running.reload();

        String date = DataDirectory.date(running.cutoff().publication().day());

        assertThat(cities.data()
                        .out()
                        .resolve(NANJING)
                        .resolve(date)
                        .resolve(ClearingFile.C99C.nameOn(date.substring(2), "")))
                .content(StandardCharsets.ISO_8859_1)
                .contains(NANJING_CARD);
    }

    @Test
    void aPortThatIsTakenChangesNothingAndFreesTheOthers() throws Exception {
        int online = TwoCities.freePort();
        int files = TwoCities.freePort();
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            cities.append(suzhou(SUZHOU, online, files)
                    + suzhou("11003060", taken.getLocalPort(), 0).replace("310499", "310498"));
            refused("cannot listen on 127.0.0.1:" + taken.getLocalPort() + " for member 11003060");
        }

        assertThat(running.reload()).hasSize(2);
        suzhouLink().close();
    }

    @Test
    void whatNeedsARestartIsNamedAndHoldsBackTheRest() throws Exception {
        cities.append(suzhou(SUZHOU, 0, 0));
        cities.edit("durability = \"process\"", "durability = \"disk\"");
        cities.edit(TwoCities.SHANGHAI_KEY, SUZHOU_KEY);

        refused("\"durability\" of [journal] is changed", "the mak of member 11002900 is changed");
    }

    @Test
    void aMistakeIsNamedWithItsLine() throws Exception {
        cities.append(suzhou(SUZHOU, 0, 0).replace("310499", "310488"));

        refused("fareswitch.toml, line ", "BIN 310488");
    }

    @Test
    void aDayThatIsBeingClosedKeepsItsSettings() throws Exception {
        running.close();
        cities.edit("cutoff_window = \"100ms\"", "cutoff_window = \"1h\"");
        running = cities.startHere();
        CompletableFuture.runAsync(running::cutoff);
        Fareswitch.await("the window is open", () -> running.status().closingDay() != null);
        cities.append(suzhou(SUZHOU, 0, 0));

        refused("is being closed");
    }

    private void refused(String... causes) {
        long before = running.status().journalPosition();
        assertThatThrownBy(running::reload)
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("nothing was changed")
                .hasMessageContainingAll(causes)
                .hasMessageNotContaining(SUZHOU_KEY);
        assertThat(running.status().journalPosition()).isEqualTo(before);
        assertThat(running.status().members()).hasSize(2);
    }

    private IsoMember suzhouLink() throws Exception {
        return new IsoMember(
                SUZHOU, running.addressOf(SUZHOU).getPort(), new CBCBlockCipherMac(new DESEngine(), 32), SUZHOU_KEY);
    }

    private static String suzhou(String id, int online, int files) {
        return """

                [[member]]
                id = "%s"
                online = "127.0.0.1:%d"
                files = "127.0.0.1:%d"
                bins = ["310499"]
                mak = "%s"
                """.formatted(id, online, files, SUZHOU_KEY);
    }
}
