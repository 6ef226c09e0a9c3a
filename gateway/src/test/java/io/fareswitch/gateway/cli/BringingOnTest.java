package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.replay.clearing.ClearedDay;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A new member and new terminals, from the command line alone. */
class BringingOnTest {
    private static final String START = """
            [centre]
            id = "00010000"
            environment = "test"
            data = "data"
            [performance]
            warm_up = "off"
            [timing]
            cutoff = "manual"
            cutoff_window = "10ms"
            [agents]
            listen = "127.0.0.1:0"
            member = "11002900"
            [purse]
            listen = "127.0.0.1:0"
            [[member]]
            id = "11002900"
            online = "127.0.0.1:0"
            bins = ["310477"]
            mak = "2323454567678989"
            """;
    private static final String SUZHOU = """
            [[member]]
            id = "11003050"
            online = "127.0.0.1:0"
            bins = ["310499"]
            cipher = "sm4"
            mak = "00112233445566778899AABBCCDDEEFF"
            card_load_key = "0123456789ABCDEFFEDCBA9876543210"
            card_tac_key = "FEDCBA98765432100123456789ABCDEF"
            """;
    private static final String TERMINALS = """
            [[agents.terminal]]
            id = "290000000002"
            [[agents.operator]]
            id = "00000001"
            password = "example"
            credit_limit = "1000.00"
            [[purse.terminal]]
            id = "KIOSK001"
            merchant = "290000041110001"
            member = "11002900"
            tmk = "0123456789ABCDEF1023456789ABCDEF"
            [[purse.operator]]
            id = "1"
            password = "example"
            """;

    @TempDir
    Path directory;

    @Test
    void aMemberAndTerminalsThatAReloadAddsTradeAtOnce() throws Exception {
        Path file = Files.writeString(directory.resolve("fareswitch.toml"), START);
        try (Switch running = Switch.start(ConfigurationFile.read(file))) {
            Files.writeString(file, START + SUZHOU + TERMINALS);
            assertThat(Run.of("reload", "--config", file).ended(0))
                    .contains("member 11003050 is added", "purse terminal KIOSK001 is added");

            assertThat(terminal(file, running.addressOf(Protocol.PURSE), "KIOSK001", "1", "example")
                            .ended(0))
                    .contains("now holds 10.00");
            assertThat(terminal(file, running.addressOf(Protocol.AGENT), "290000000002", "00000001", "example")
                            .ended(0))
                    .contains("now holds 10.00");
            assertThat(terminal(file, running.addressOf(Protocol.AGENT), "290000000002", "00000001", "wrong")
                            .ended(1))
                    .contains("the log-in got E");
            Run.of("members", "bar", "--config", file, "11003050", "--reason", "a test")
                    .ended(0);
            assertThat(terminal(file, running.addressOf(Protocol.PURSE), "KIOSK001", "1", "example")
                            .ended(1))
                    .contains("the top-up got 91");
            assertThat(Run.of("status", "--config", file).ended(0)).contains("no, barred");
            Run.of("members", "readmit", "--config", file, "11003050").ended(0);

            String to = "127.0.0.1:" + running.addressOf("11003050").getPort();
            assertThat(Run.of(
                                    "simulate",
                                    "acquirer",
                                    "--config",
                                    file,
                                    "--member",
                                    "11003050",
                                    "--to",
                                    to,
                                    "--card",
                                    "3104990000000000001",
                                    "--count",
                                    2,
                                    "--then",
                                    "void")
                            .ended(0))
                    .containsPattern("(?s)(> 0200 purchase void.*< 0210, trace \\d+, 00 .*){2}");
            assertThat(Run.of("advices", "list", "--config", file).ended(0)).contains("No advice");
            assertThat(running.cutoff().positions())
                    .extracting(ClearedDay.Position::netFen)
                    .containsExactly(-2000L, 2000L);
        }
        assertThat(Run.of("replay", "actions", "--data", directory.resolve("data"))
                        .ended(0))
                .contains("(operator) from 127.0.0.1: reload the configuration", "bar member 11003050: a test");
        Run.of("replay", "verify", "--data", directory.resolve("data")).ended(0);
    }

    @ParameterizedTest
    @CsvSource({"single, acquirer, both, 34", "dual, issuer, issuer, 23"})
    void theSimulatedMemberPassesEveryCase(String messages, String simulator, String role, int cases) throws Exception {
        Path file = Files.writeString(
                directory.resolve("fareswitch.toml"), START + SUZHOU + "messages = \"" + messages + "\"\n");
        Path report = directory.resolve("report.md");
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Thread member = new Thread(() -> Run.of(
                "simulate",
                simulator,
                "--config",
                file,
                "--member",
                "11003050",
                "--to",
                address,
                "--certification",
                "--timeout",
                "1500ms"));
        member.start();

        assertThat(Run.of(
                                "certify",
                                "--config",
                                file,
                                "--member",
                                "11003050",
                                "--listen",
                                address,
                                "--out",
                                report,
                                "--role",
                                role,
                                "--patience",
                                "30s")
                        .ended(0))
                .contains("PASS: " + cases + " of " + cases);
        assertThat(report).content(UTF_8).contains("whose balance was checked").doesNotContain("FAIL");
    }

    @Test
    void nothingIsSimulatedInProductionUnlessThatIsAskedFor() throws Exception {
        Run.of("init", directory).ended(0);

        assertThat(Run.of(
                                "simulate",
                                "acquirer",
                                "--config",
                                directory.resolve("fareswitch.toml"),
                                "--member",
                                "11002900")
                        .ended(1))
                .contains("--in-production");
    }

    private static Run terminal(Path file, InetSocketAddress to, String terminal, String operator, String password) {
        InputStream standard = System.in;
        System.setIn(new ByteArrayInputStream(password.getBytes(UTF_8)));
        try {
            return Run.of(
                    "simulate",
                    "terminal",
                    "--config",
                    file,
                    "--terminal",
                    terminal,
                    "--operator",
                    operator,
                    "--to",
                    "127.0.0.1:" + to.getPort());
        } finally {
            System.setIn(standard);
        }
    }
}
