package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.demo.AgentTerminal;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.journal.JournalReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code cards}, {@code grey} and {@code agents}, against a running switch. */
class CardCommandsTest {
    private static final String TERMINAL = "290000000001";
    private static final String CARD = "3104770000000012345";
    private static final String AGENTS = "[agents]\nlisten = \"127.0.0.1:0\"\nmember = \"11002900\"\n"
            + "[[agents.terminal]]\nid = \"290000000001\"\n";
    private static final long TIME = 20261221083000L;

    @TempDir
    Path directory;

    private final List<Socket> sockets = new ArrayList<>();
    private Path config;
    private Switch centre;
    private String printed;

    @BeforeEach
    void start() throws IOException {
        config = Files.writeString(directory.resolve("fareswitch.toml"), Rig.MEMBERS + AGENTS);
        centre = Switch.start(ConfigurationFile.read(config));
    }

    @AfterEach
    void stop() {
        CloseHelper.closeAll(sockets);
        centre.close();
    }

    @Test
    void importedCardsOutliveARestartAndTheirHoldersAreMaskedEverywhere() throws IOException {
        String many = IntStream.range(0, 250)
                .mapToObj("31048300000000%05d\n"::formatted)
                .collect(Collectors.joining());
        assertThat(imports("card,holder,identity,deposit,expiry,balance,issuer\n" + CARD
                        + ",Zhang San,310101199001011234,20,2030-12-31,12.5\n4711,,,,,,11002900\n" + many))
                .isZero();
        assertThat(printed).isEqualToIgnoringNewLines("Imported 252 cards.");
        assertThat(imports("card,type\n" + CARD + ",2")).isZero();
        restart();

        assertThat(run("", "cards show " + CARD)).isZero();
        assertThat(printed)
                .containsSubsequence(
                        "310477*********2345",
                        "11002900",
                        "active",
                        "02",
                        "20.00",
                        "2030-12-31",
                        "12.50",
                        "Z*** **************1234");
        assertThat(run("", "cards show 00004711 --issuer 11002900 --json")).isZero();
        assertThat(run("", "cards show 4711")).isOne();
        assertThat(printed).contains("needs --issuer");
        StringBuilder journal = new StringBuilder();
        new JournalReader(ConfigurationFile.dataDirectory(config).storage())
                .read(
                        1,
                        (sequence, buffer, offset, length) ->
                                journal.append(buffer.getStringWithoutLengthAscii(offset, length)) != null);
        assertThat(journal.toString()).contains("Z***").doesNotContain("Zhang", "19900101");
    }

    @Test
    void oneFaultyLineStopsTheWholeImport() throws IOException {
        assertThat(imports("card\n" + CARD + "\n9999990000000000001\n" + CARD + "\nx\n"))
                .isOne();

        assertThat(printed)
                .containsSubsequence(
                        "nothing was imported",
                        "3 faults",
                        "line 3: the card has no member's BIN",
                        "line 4: the same card is on line 2",
                        "line 5:");
        assertThat(run("", "cards show " + CARD)).isOne();
    }

    @Test
    void numbersThatASpreadsheetHasRoundedAreRefused() throws IOException {
        assertThat(imports("card\n3104770000000120000\n3104770000000230000\n")).isOne();
        assertThat(printed).contains("line 3", "keeps only 15 digits");

        assertThat(imports("card\n3104770000000120000\n3104770000000230001\n")).isZero();
    }

    @Test
    void operatorIsAddedReplenishedAndDisabled() throws IOException {
        assertThat(run("a #b\n", "agents add 7 --credit-limit 10")).isZero();
        assertThat(run("other\n", "agents add 7 --credit-limit 10")).isOne();
        assertThat(agent().logIn("00000007", "a #b")).isEqualTo("E000");
        restart();
        AgentTerminal agent = agent();
        agent.logIn("00000007", "a #b");
        assertThat(agent.topUp(Rig.card(CARD, 0), 1500, TIME)).isEqualTo("E009");

        assertThat(run("", "agents replenish 7 6.00 --note 收据")).isZero();
        assertThat(run("", "agents replenish 7 1 --undo")).isZero();
        assertThat(agent.topUp(Rig.card(CARD, 0), 1500, TIME)).isEqualTo("E000");
        assertThat(run("", "agents disable 7")).isZero();
        assertThat(printed).containsPattern("00000007 +disabled +cpu,m1 +1000.00 +10.00 +10.00 +0.00 +0.00");
        assertThat(agent.logIn("00000007", "a #b")).isEqualTo("E002");
        assertThat(run("", "agents enable 8")).isOne();
        assertThat(run("", "agents replenish 7 1.234")).isEqualTo(2);

        centre.cutoff();
        try (Stream<Path> files = Files.walk(directory.resolve("data/out"))) {
            assertThat(files.filter(file -> file.toString().endsWith("_00000007.csv")))
                    .singleElement()
                    .satisfies(file -> assertThat(file).content(UTF_8).contains("收据", "owed at the end,,,,,,10.00"));
        }
    }

    @Test
    void cardIsBlockedAndAGreyRecordDecided() throws IOException {
        run("example", "agents add 1 --credit-limit 100");
        AgentTerminal agent = agent();
        agent.logIn("00000001", "example");
        assertThat(run("", "cards block " + CARD)).isZero();
        assertThat(agent.topUp(Rig.card(CARD, 0), 100, TIME)).isEqualTo("E012");
        assertThat(run("", "cards unblock " + CARD)).isZero();
        agent.apply(Rig.card(CARD, 250), 5000, TIME);

        assertThat(run("", "grey list")).isZero();
        assertThat(printed).containsPattern("1 .* 290000000001 +00000001 +310477\\*{9}2345 +load +50.00 +2.50 +0 +no");
        assertThat(run("", "grey confirm 2 --reason receipt")).isOne();
        assertThat(run("", "grey confirm 1 --reason " + "长".repeat(51))).isOne();
        assertThat(run("", "grey confirm 1 --reason " + "长".repeat(50))).isZero();
        assertThat(run("", "grey cancel 1 --reason receipt")).isOne();
        run("", "grey list");
        assertThat(printed).startsWith("There are no grey records.");
    }

    @Test
    void productionTakesHashedPasswordsAndWrappedTerminalKeys() throws IOException {
        centre.close();
        config = directory.resolve("production/fareswitch.toml");
        assertThat(execute("", "init", config.getParent().toString())).isZero();
        execute("example\n", "keys", "password");
        String hash = printed;
        assertThat(run("", "keys terminal --member 11002900")).isZero();
        String key = printed;
        String text = Files.readString(config).replaceAll(":7\\d\\d\\d", ":0") + AGENTS
                + "[[agents.operator]]\nid = \"00000001\"\n" + hash
                + "[purse]\nlisten = \"127.0.0.1:0\"\n[[purse.terminal]]\nid = \"KIOSK001\"\n"
                + "merchant = \"290000041110001\"\nmember = \"11002900\"\n" + key;

        centre = Switch.start(ConfigurationFile.read(Files.writeString(config, text)));

        assertThat(agent().logIn("00000001", "example")).isEqualTo("E000");
        assertThat(key)
                .contains("%08X"
                        .formatted(ConfigurationFile.read(config)
                                .terminals()
                                .purse()
                                .masterKeys()
                                .get("KIOSK001")
                                .checkValue()));
        Files.writeString(config, text.replaceFirst("tmk_under_mmk = \"\\w+", "tmk_under_mmk = \"" + "0".repeat(32)));
        assertThatThrownBy(() -> ConfigurationFile.read(config))
                .hasMessageContaining("\"tmk_check\" in [[purse.terminal]] is not the key's");
    }

    private void restart() throws IOException {
        centre.close();
        centre = Switch.start(ConfigurationFile.read(config));
    }

    private AgentTerminal agent() throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(),
                centre.addressOf(Protocol.AGENT).getPort());
        socket.setSoTimeout(60_000);
        sockets.add(socket);
        return AgentTerminal.on(socket, TERMINAL);
    }

    private int imports(String csv) throws IOException {
        return execute(
                "",
                "cards",
                "import",
                Files.writeString(directory.resolve("cards.csv"), csv).toString(),
                "--config",
                config.toString());
    }

    private int run(String input, String words) {
        return execute(
                input,
                Stream.concat(Stream.of(words.split(" ")), Stream.of("--config", config.toString()))
                        .toArray(String[]::new));
    }

    private int execute(String input, String... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text, true);
        InputStream standardInput = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        try {
            return Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
        } finally {
            System.setIn(standardInput);
            printed = text.toString();
        }
    }
}
