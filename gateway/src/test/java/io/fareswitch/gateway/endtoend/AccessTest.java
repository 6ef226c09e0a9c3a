package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static io.fareswitch.gateway.fixture.Http.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import io.fareswitch.engine.order.Action;
import io.fareswitch.engine.order.Order;
import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.record.FactListener;
import io.fareswitch.engine.schema.EventType;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.admin.AdminClient;
import io.fareswitch.gateway.admin.MemberOperations;
import io.fareswitch.gateway.fixture.Http;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may do what at the admin port. Shanghai has bought once from Nanjing, and Suzhou has had no part in it. */
class AccessTest {
    private static final String PASSWORD = "correct horse";
    private static final String SUZHOU = "11003050";
    private static final String SEARCH =
            "{'reference':'RRN000000001','card':'','trace':'','terminal':'','from':'','to':''}";
    private static final List<String> ORDERS = List.of(
            "/cutoff",
            "/session",
            "/reload",
            "/rulings",
            "/fetch",
            "/cards",
            "/grey/settle",
            "/agents/add",
            "/agents/enable",
            "/agents/replenish",
            "/members/bar",
            "/advices/resend",
            "/keys/11002900/mac/reset");
    private static final List<String> OF_ALL_MEMBERS =
            List.of("/status", "/keys", "/suspects", "/disputes", "/grey", "/agents", "/console/actions");

    @TempDir
    static Path directory;

    private static TwoCities cities;
    private static Switch running;
    private static String date;

    @BeforeAll
    static void start() throws Exception {
        cities = new TwoCities(directory, "process", "30s");
        cities.configure();
        cities.append("[[member]]\nid = \"11003050\"\nonline = \"127.0.0.1:0\"\nmak = \"1C587F1C13924FEF\"\n");
        cities.append(user("张三", "operator", "")
                + user("auditor", "auditor", "")
                + user("guessed", "auditor", "")
                + user("leaver", "auditor", "")
                + user("nanjing", "member", NANJING)
                + user("suzhou", "member", SUZHOU));
        running = cities.startHere();
        try (IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing();
                IsoMember suzhou = new IsoMember(
                        SUZHOU,
                        running.addressOf(SUZHOU).getPort(),
                        new CBCBlockCipherMac(new DESEngine(), 32),
                        "1C587F1C13924FEF")) {
            IsoMessage purchase = shanghai.buys(nanjing, 1, NANJING_CARD, 10_000);
            IsoMessage prying = suzhou.reversalOf(purchase, 7);
            prying.setValue(90, text(prying, 90).replace(SUZHOU, SHANGHAI), IsoType.ALPHA, 42);
            assertThat(suzhou.gets(prying)).isEqualTo("25");
            IsoMessage twin = suzhou.purchase(1, "9999990000000000", 100);
            twin.copyFieldsFrom(purchase, 7, 37);
            assertThat(suzhou.gets(twin)).isEqualTo("15");
            date = DataDirectory.date(running.cutoff().publication().day());
            shanghai.gets(shanghai.reversalOf(shanghai.buys(nanjing, 2, NANJING_CARD, 300), 3));
        }
    }

    @AfterAll
    static void stop() throws IOException {
        running.close();
        cities.verify();
    }

    @Test
    void aStrangerGetsOnlyHealthAndMetrics() throws Exception {
        Http stranger = http();
        assertThat(stranger.get("/health").statusCode()).isEqualTo(200);
        assertThat(stranger.get("/metrics").statusCode()).isEqualTo(200);
        for (String path : Stream.concat(
                        OF_ALL_MEMBERS.stream(), Stream.of("/", "/console.js", "/console/me", "/advices", "/x"))
                .toList()) {
            assertThat(stranger.get(path).statusCode()).as(path).isEqualTo(401);
        }
        for (String path : ORDERS) {
            assertThat(stranger.post(path, "{}").statusCode()).as(path).isEqualTo(401);
        }
    }

    @Test
    void anAuditorSeesAllAndOrdersNothingAndAMemberDoesNeither() throws Exception {
        Http auditor = as("auditor");
        Http member = as("nanjing");
        for (String path : OF_ALL_MEMBERS) {
            assertThat(auditor.get(path).statusCode()).as(path).isEqualTo(200);
            assertThat(member.get(path).statusCode()).as(path).isEqualTo(403);
        }
        for (String path : ORDERS) {
            assertThat(auditor.post(path, "{}").statusCode()).as(path).isEqualTo(403);
            assertThat(member.post(path, "{}").statusCode()).as(path).isEqualTo(403);
        }
        assertThat(auditor.post("/console/disputes?member=" + NANJING, "x").statusCode())
                .isEqualTo(403);
        assertThat(member.post("/cards/look-up", "{}").statusCode()).isEqualTo(403);
    }

    @Test
    void aMemberSeesNothingOfOtherMembers() throws Exception {
        Http suzhou = as("suzhou");
        for (String path : List.of(
                "/console/me",
                "/console/overview",
                "/console/nets",
                "/console/files",
                "/console/pending",
                "/advices")) {
            assertThat(json(suzhou.get(path)).toString()).as(path).doesNotContain(SHANGHAI, NANJING, "Nanjing");
        }
        String file = "date=" + date + "&name=IND" + date.substring(2) + "01ICOM";
        for (String path : List.of("/console/files?", "/advices?", "/console/file?" + file + "&")) {
            assertThat(suzhou.get(path + "member=" + NANJING).statusCode())
                    .as(path)
                    .isEqualTo(403);
        }
        assertThat(suzhou.post("/console/disputes?member=" + NANJING, "x").statusCode())
                .isEqualTo(403);
        assertThat(suzhou.get("/console/file?" + file.replace("name=", "name=../../" + NANJING + "/" + date + "/"))
                        .statusCode())
                .isEqualTo(404);
        assertThat(as("nanjing").get("/console/file?" + file).body()).contains(NANJING_CARD);
        assertThat(json(as("nanjing").get("/advices")).get("count").asInt()).isOne();
    }

    @Test
    void aStoryShowsAMemberItsOwnPartOnly() throws Exception {
        String whole = json(as("auditor").post("/console/search", SEARCH)).toString();
        JsonNode ofIssuer = json(as("nanjing").post("/console/search", SEARCH));
        String ofPryer = json(as("suzhou").post("/console/search", SEARCH)).toString();

        assertThat(whole).contains("ACOM", "ICOM", "11003050 sent a reversal").doesNotContain(NANJING_CARD);
        assertThat(ofIssuer.findValuesAsText("member")).containsExactly(NANJING);
        assertThat(ofIssuer.toString()).contains("The issuer approved", "ICOM").doesNotContain("ACOM", SUZHOU);
        assertThat(ofPryer)
                .contains("25 (original not found)", "15 (no such issuer)")
                .doesNotContain("approved", "上海", "Nanjing", "ICOM");
    }

    @Test
    void aForgedRequestDoesNothing() throws Exception {
        Http operator = as("张三");
        int session = running.status().session();

        assertThat(operator.send("POST", "/session", new byte[0]).statusCode()).isEqualTo(403);
        assertThat(operator.send("POST", "/session", new byte[0], "Fareswitch-Proof", "0".repeat(48))
                        .statusCode())
                .isEqualTo(403);
        assertThat(operator.send("GET", "/status", new byte[0], "Sec-Fetch-Site", "same-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(http().trySignIn("auditor", PASSWORD, "Origin", "http://127.0.0.1:1")
                        .statusCode())
                .isEqualTo(403);
        assertThat(running.status().session()).isEqualTo(session);
        assertThat(json(operator.post("/session", "")).get("session").asInt()).isEqualTo(session + 1);
        assertThat(http().trySignIn("auditor", PASSWORD)
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .contains("HttpOnly", "SameSite=Strict");
    }

    @Test
    void guessingIsStoppedAndLocksNobodyElseOut() throws Exception {
        Http guesser = http();
        int wrong = 0;
        for (; guesser.trySignIn("guessed", "guess").statusCode() == 401; wrong++) {
            assertThat(wrong).isLessThan(8);
        }

        assertThat(wrong).isGreaterThanOrEqualTo(5);
        assertThat(guesser.trySignIn("nobody", "guess").body()).isNotEmpty().contains("is wrong");
        as("auditor");
    }

    @Test
    void signingOutAndLeavingTheConfigurationEachEndASession() throws Exception {
        Http first = as("leaver");
        Http second = as("leaver");
        Http other = as("auditor");

        first.post("/sign-out", "");
        assertThat(first.get("/status").statusCode()).isEqualTo(401);
        assertThat(second.get("/status").statusCode()).isEqualTo(200);

        cities.edit("\"leaver\"", "\"successor\"");
        running.reload();
        assertThat(second.get("/status").statusCode()).isEqualTo(401);
        assertThat(other.get("/status").statusCode()).isEqualTo(200);
        as("successor");
    }

    @Test
    void everyActionIsJournalledWithWhoAskedAndNoCardNumber() throws Exception {
        Http operator = as("张三");
        operator.post("/members/bar", "{'member':'11003050','barred':true,'reason':'see " + NANJING_CARD + "'}");
        MemberOperations local = new AdminClient(cities.data()).members();
        local.order(new Order.Bar(SUZHOU, false, ""));
        assertThatThrownBy(() -> local.order(new Order.Bar(SUZHOU, false, "")));

        List<Action> actions = new ArrayList<>();
        FactListener listener = new FactListener() {
            @Override
            public void onEvent(Event event) {
                if (event.type() == EventType.ACTED) {
                    actions.add(Action.of(event.bytes()));
                }
            }
        };
        new History(cities.data().storage()).replay(1, listener, () -> false);
        String account = "local:" + System.getProperty("user.name");
        assertThat(actions)
                .endsWith(
                        new Action("张三", "operator", "127.0.0.1", "sign in", ""),
                        new Action("张三", "operator", "127.0.0.1", "bar member 11003050: see 310488*********2345", ""),
                        new Action(account, "operator", "127.0.0.1", "readmit member 11003050", ""),
                        new Action(account, "operator", "127.0.0.1", "readmit member 11003050", ""),
                        new Action(
                                account,
                                "operator",
                                "127.0.0.1",
                                "readmit member 11003050",
                                "member 11003050 is not barred"));
    }

    private static Http http() {
        return new Http(running.adminAddress());
    }

    private static Http as(String user) throws Exception {
        return http().signIn(user, PASSWORD);
    }

    /** The hash is of {@link #PASSWORD}, from Python's hashlib. */
    private static String user(String id, String role, String member) {
        return "[[console.user]]\nid = \"" + id + "\"\nrole = \"" + role + "\"\n"
                + (member.isEmpty() ? "" : "member = \"" + member + "\"\n")
                + "password_hash = \"pbkdf2-sha512$10$MDEyMzQ1Njc4OWFiY2RlZg$"
                + "uGqSqWkeuzBXZf3sG2gLjhiZR9gSRGwJnKO0sP0c9Ps\"\n";
    }
}
