package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import io.fareswitch.engine.order.Order;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.admin.MemberOperations;
import io.fareswitch.gateway.fixture.Http;
import io.fareswitch.gateway.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Barring, stored advices, stopping and the metrics, each against members that share no code with the switch. */
class OperatingTest {
    @TempDir
    Path directory;

    private TwoCities cities;
    private Switch running;
    private MemberOperations members;
    private IsoMember shanghai;
    private IsoMember nanjing;

    @BeforeEach
    void start() throws Exception {
        cities = new TwoCities(directory, "disk", "10m");
        cities.configure();
        cities.edit("[timing]", "[timing]\nresend = \"10m\"\nstop_wait = \"10m\"");
        restart();
        members = new AdminClient(cities.data()).members();
    }

    private void restart() throws Exception {
        CloseHelper.closeAll(shanghai, nanjing, running);
        running = cities.startHere();
        shanghai = cities.shanghai();
        nanjing = cities.nanjing();
    }

    @AfterEach
    void stop() throws IOException {
        CloseHelper.closeAll(shanghai, nanjing, running);
        cities.verify();
    }

    @Test
    void aBarredMemberDoesNoNewBusinessAcrossARestartAndStillReverses() throws Exception {
        IsoMessage earlier = shanghai.buys(nanjing, 1, NANJING_CARD, 200);
        members.order(new Order.Bar(SHANGHAI, true, "欠费"));
        restart();

        assertThat(running.status().members().get(0).barred()).isTrue();
        assertThat(shanghai.gets(shanghai.purchase(2, NANJING_CARD, 200))).isEqualTo("C1");
        assertThat(nanjing.gets(nanjing.purchase(3, "3104770000000000001", 200)))
                .isEqualTo("91");
        IsoMessage refund = shanghai.purchase(6, NANJING_CARD, 200).setValue(3, "200000", IsoType.ALPHA, 6);
        refund.setType(0x220);
        assertThat(shanghai.rejectOf(refund)).isEqualTo("20000");
        assertThat(shanghai.gets(shanghai.reversalOf(earlier, 4))).isEqualTo("00");
        nanjing.answer(nanjing.receive(0x420), "00");
        assertThatThrownBy(() -> members.order(new Order.Bar(SHANGHAI, true, "")))
                .hasMessageContaining("barred already");

        members.order(new Order.Bar(SHANGHAI, false, ""));
        shanghai.buys(nanjing, 5, NANJING_CARD, 300);
        assertThat(running.cutoff().positions().get(0).acquiredFen()).isEqualTo(300);
    }

    @Test
    void aStoredAdviceIsListedMaskedAndSentAgainOnOrder() throws Exception {
        assertThatThrownBy(() -> members.order(new Order.ResendAdvices(NANJING)))
                .hasMessageContaining("no advice");
        shanghai.gets(shanghai.reversalOf(shanghai.buys(nanjing, 1, NANJING_CARD, 250), 2));
        IsoMessage first = nanjing.receive(0x420);

        assertThat(members.advices(SHANGHAI).count()).isZero();
        assertThat(members.advices("").advices())
                .extracting("member", "type", "trace", "card", "amountFen", "sent")
                .containsExactly(tuple(NANJING, "reversal", "000002", "310488*********2345", 250L, true));
        assertThatThrownBy(() -> members.advices("1&x")).hasMessageContaining("no such member");

        members.order(new Order.ResendAdvices(NANJING));
        IsoMessage again = nanjing.receive(0x420);
        assertThat(again.writeData()).isEqualTo(first.writeData());
        nanjing.answer(again, "00");
        Fareswitch.await("it is delivered", () -> members.advices(NANJING).count() == 0);
    }

    @Test
    void aStopTakesNoNewRequestAndLetsTheOneInFlightFinish() throws Exception {
        shanghai.send(shanghai.purchase(1, NANJING_CARD, 200));
        IsoMessage inFlight = nanjing.receive(0x200);
        CompletableFuture<Void> drained = CompletableFuture.runAsync(running::drain);
        Http http = new Http(running.adminAddress());
        Fareswitch.await("health fails", () -> http.get("/health").statusCode() == 503);

        assertThat(shanghai.gets(shanghai.purchase(2, NANJING_CARD, 300))).isEqualTo("96");
        assertThat(drained).isNotDone();
        nanjing.answer(inFlight, "00");
        assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("00");
        drained.join();

        restart();
        shanghai.buys(nanjing, 2, NANJING_CARD, 300);
        assertThat(running.cutoff().positions().get(0).acquiredFen()).isEqualTo(500);
    }

    @Test
    void aStopDoesNotWaitPastItsBound() throws Exception {
        cities.edit("stop_wait = \"10m\"", "stop_wait = \"50ms\"");
        restart();
        shanghai.send(shanghai.purchase(1, NANJING_CARD, 200));
        nanjing.receive(0x200);

        running.drain();

        assertThat(running.status().inFlight()).isOne();
    }

    @Test
    void theMetricsCountWhatEachMemberWasTold() throws Exception {
        shanghai.buys(nanjing, 1, NANJING_CARD, 200);
        IsoMessage second = shanghai.buys(nanjing, 2, NANJING_CARD, 200);
        shanghai.send(shanghai.purchase(3, NANJING_CARD, 200));
        nanjing.answer(nanjing.receive(0x200), "51");
        shanghai.receive(0x210);
        shanghai.gets(shanghai.reversalOf(second, 4));

        Http http = new Http(running.adminAddress());
        String ofShanghai = "{member=\"11002900\"";
        String ofNanjing = "{member=\"11003010\"";
        assertThat(http.metric("transactions_total" + ofShanghai + ",result=\"00\",type=\"request\"}"))
                .isEqualTo(2);
        assertThat(http.metric("transactions_total" + ofShanghai + ",result=\"51\",type=\"request\"}"))
                .isEqualTo(1);
        assertThat(http.metric("transactions_total" + ofShanghai + ",result=\"00\",type=\"reversal\"}"))
                .isEqualTo(1);
        assertThat(http.metric("transactions_total" + ofNanjing + ",result=\"00\",type=\"request\"}"))
                .isZero();
        assertThat(http.metric("issuer_requests_total" + ofNanjing + ",outcome=\"declined\"}"))
                .isEqualTo(1);
        assertThat(http.metric("issuer_latency_seconds_count" + ofNanjing + "}"))
                .isEqualTo(3);
        assertThat(http.metric("stored_advices" + ofNanjing + "}")).isEqualTo(1);
        assertThat(http.metric("oldest_advice_age_seconds" + ofNanjing + "}"))
                .isPositive()
                .isLessThan(600);
        assertThat(http.metric("links" + ofShanghai + "}")).isEqualTo(1);
        assertThat(http.metric("last_cutoff_age_seconds")).isPositive().isLessThan(600);
        for (String series : List.of(
                "journal_sync_seconds_count",
                "transit_seconds_count",
                "ring_depth_count",
                "disk_free_bytes",
                "healthy")) {
            assertThat(http.metric(series)).as(series).isPositive();
        }
    }

    @Test
    @Tag("system")
    void promtoolAcceptsThePageAndTheAlertsUseOnlyWhatItHas() throws Exception {
        Path deploy = Path.of("..", "deploy");
        String page = new Http(running.adminAddress()).get("/metrics").body();

        assertThat(Program.run(deploy, page, "promtool", "check", "metrics").succeeded())
                .isEmpty();
        assertThat(Program.run(deploy, "", "promtool", "check", "rules", "alerts.yml")
                        .succeeded())
                .contains("SUCCESS");
        assertThat(Program.run(deploy, "", "promtool", "test", "rules", "alerts-test.yml")
                        .succeeded())
                .contains("SUCCESS");
        String rules = Files.readString(deploy.resolve("alerts.yml"));
        assertThat(found("fareswitch_\\w+", rules))
                .filteredOn(name -> !name.contains("certificate"))
                .isSubsetOf(found("fareswitch_\\w+", page));
        assertThat(found("Fareswitch\\w+", Files.readString(Path.of("..", "docs", "runbook.md"))))
                .isEqualTo(found("Fareswitch\\w+", rules));
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(result -> result.group())
                .collect(Collectors.toSet());
    }
}
