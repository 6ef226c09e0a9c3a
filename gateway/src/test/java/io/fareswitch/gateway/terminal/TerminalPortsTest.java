package io.fareswitch.gateway.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.demo.AgentTerminal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terminals on real sockets. */
class TerminalPortsTest {
    private static final int PATIENCE_MS = 60_000;

    @TempDir
    Path directory;

    private final List<AutoCloseable> toClose = new ArrayList<>();
    private Switch centre;

    @AfterEach
    void stop() {
        CloseHelper.closeAll(toClose);
    }

    @ParameterizedTest
    @CsvSource({"idle_drop, ''", "frame_timeout, 7F42B0"})
    void silentLinkOrUnendingFrameIsClosed(String setting, String sent) throws IOException {
        start(setting + " = \"200ms\"");
        Socket socket = connect();
        socket.getOutputStream().write(HexFormat.of().parseHex(sent));

        assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void terminalThatNeverReadsIsClosedAndNoOtherNotices() throws IOException {
        start("frame_timeout = \"500ms\"");
        AgentTerminal good = loggedIn();
        Socket deaf = connect();
        byte[] unknown = AgentFrame.request(0xB777, new byte[0], Crc.XMODEM).toWire();
        byte[] flood = new String(unknown, ISO_8859_1).repeat(1000).getBytes(ISO_8859_1);

        assertThatThrownBy(() -> {
                    while (true) {
                        deaf.getOutputStream().write(flood);
                    }
                })
                .isInstanceOf(SocketException.class);

        assertThat(good.topUp(Rig.card("3104770000000000001", 0), 100, 20261221083000L))
                .isEqualTo("E000");
    }

    @Test
    void linkBeyondTheLimitIsClosedUntilAnotherLeaves() throws Exception {
        start("connections = 1");
        loggedIn();
        assertThat(connect().getInputStream().read()).isEqualTo(-1);

        toClose.get(1).close();
        awaitConnected(0);

        loggedIn();
    }

    @Test
    void addressThatIsNotAllowedIsClosed() throws IOException {
        start("allow = [\"127.0.0.2\"]");

        assertThat(connect().getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void manyTerminalsThatSendAllAtOnceAndLeaveAreEachAnsweredInOrder() throws Exception {
        start("");
        byte[] greeting = AgentFrame.request(
                        0xB000, HexFormat.of().parseHex("00000009" + "00".repeat(16) + AgentStory.TERMINAL), Crc.XMODEM)
                .toWire();
        List<Socket> sockets = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            sockets.add(connect());
        }
        for (Socket socket : sockets) {
            socket.getOutputStream().write(greeting);
            socket.getOutputStream()
                    .write(AgentFrame.request(0xB777, new byte[0], Crc.XMODEM).toWire());
            socket.getOutputStream().write(greeting);
            socket.shutdownOutput();
        }

        for (Socket socket : sockets) {
            assertThat(HexFormat.of().formatHex(socket.getInputStream().readAllBytes()))
                    .matches("7f42b000.*e0017f" + "7f42b777.*7f" + "7f42b000.*e0017f");
        }
        awaitConnected(0);
    }

    private void start(String terminals) throws IOException {
        Path file = Files.writeString(
                directory.resolve("fareswitch.toml"),
                Rig.MEMBERS + "[terminals]\n" + terminals + "\n" + AgentStory.AGENTS);
        centre = Switch.start(ConfigurationFile.read(file));
        toClose.add(centre);
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(),
                centre.addressOf(Protocol.AGENT).getPort());
        socket.setSoTimeout(PATIENCE_MS);
        toClose.add(socket);
        return socket;
    }

    private AgentTerminal loggedIn() throws IOException {
        AgentTerminal agent = AgentTerminal.on(connect(), AgentStory.TERMINAL);
        assertThat(agent.logIn(AgentStory.OPERATOR, "example")).isEqualTo("E000");
        return agent;
    }

    private void awaitConnected(int count) throws InterruptedException {
        for (int waitedMs = 0; centre.status().terminalsConnected() != count; waitedMs += 10) {
            assertThat(waitedMs).isLessThan(PATIENCE_MS);
            Thread.sleep(10);
        }
    }
}
