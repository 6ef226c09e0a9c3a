package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.evidence.Trust;
import io.fareswitch.gateway.evidence.Verification;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;

/** A directory that configures Shanghai, with DES keys, and Nanjing, with SM4 keys, on free ports. */
final class TwoCities {
    static final String SHANGHAI = "11002900";
    static final String NANJING = "11003010";
    static final String NANJING_CARD = "3104880000000012345";

    static final String SHANGHAI_KEY = "0123456789ABCDEFFEDCBA9876543210";
    static final String NANJING_KEY = "00112233445566778899AABBCCDDEEFF";
    private static final String TOML = """
            [centre]
            id = "00010000"
            environment = "test"
            data = "data"

            [journal]
            durability = "%s"
            snapshot_every = 100

            [performance]
            threads = "%s"
            warm_up = "100ms"

            [timing]
            cutoff = "manual"
            cutoff_window = "100ms"
            issuer_timeout = "%s"

            [[member]]
            id = "11002900"
            name = "上海地铁"
            online = "127.0.0.1:%s"
            bins = ["310477"]
            mak = "%s"

            [[member]]
            id = "11003010"
            name = "Nanjing Transit"
            online = "127.0.0.1:%s"
            bins = ["310488"]
            cipher = "sm4"
            mak = "%s"

            [[fee]]
            transaction = "purchase"
            interchange = "0.75%%"
            acquirer_service = "0.05%%"
            issuer_service = "0.1%%"
            """;

    private final Path directory;
    private final String durability;
    private final String issuerTimeout;
    private String threads = "single";
    private int shanghaiPort;
    private int nanjingPort;

    TwoCities(Path directory, String durability, String issuerTimeout) {
        this.directory = directory;
        this.durability = durability;
        this.issuerTimeout = issuerTimeout;
    }

    TwoCities withThreads(String layout) {
        threads = layout;
        return this;
    }

    /** Writes the configuration, with ports that are free now. */
    void configure() throws IOException {
        try (ServerSocket first = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket second = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            shanghaiPort = first.getLocalPort();
            nanjingPort = second.getLocalPort();
        }
        Files.writeString(
                directory.resolve("fareswitch.toml"),
                TOML.formatted(
                        durability, threads, issuerTimeout, shanghaiPort, SHANGHAI_KEY, nanjingPort, NANJING_KEY));
    }

    Fareswitch start() throws Exception {
        configure();
        return Fareswitch.run(directory);
    }

    Path file() {
        return directory.resolve("fareswitch.toml");
    }

    void append(String toml) throws IOException {
        Files.writeString(file(), toml, StandardOpenOption.APPEND);
    }

    void edit(String before, String after) throws IOException {
        String toml = Files.readString(file());
        assertThat(toml).contains(before);
        Files.writeString(file(), toml.replace(before, after));
    }

    /** As it has been configured, but in this process. */
    Switch startHere() throws IOException {
        edit("warm_up = ", "warm_up = \"off\" # ");
        return Switch.start(ConfigurationFile.read(file()));
    }

    DataDirectory data() {
        return ConfigurationFile.dataDirectory(file());
    }

    /** Decides every record again, and builds every closed day's files again. */
    void verify() throws IOException {
        Verification.run(data(), data().storage(), Trust.of(List.of()), new Verification.Listener() {});
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    IsoMember shanghai() throws Exception {
        return new IsoMember(SHANGHAI, shanghaiPort, new ISO9797Alg3Mac(new DESEngine(), 32), SHANGHAI_KEY);
    }

    IsoMember nanjing() throws Exception {
        return new IsoMember(NANJING, nanjingPort, new CBCBlockCipherMac(new SM4Engine(), 32), NANJING_KEY);
    }

    Fareswitch.Ended command(String... arguments) throws Exception {
        return Fareswitch.command(directory, arguments);
    }

    JsonNode status() throws Exception {
        return new ObjectMapper()
                .readTree(command("status", "--config", "fareswitch.toml", "--json")
                        .succeeded()
                        .out());
    }

    /** Closes the open day, and returns its date. */
    String cutOff() throws Exception {
        String date = status().get("settlement_day").asText();
        command("cutoff", "--config", "fareswitch.toml").succeeded();
        return date;
    }

    /** A published file, by the name that Q/CUP 006.3 annex A gives it. */
    Path file(String member, String date, String kind) {
        String name = (kind.equals("SUMN") ? "INO%s99%s" : "IND%s01%s").formatted(date.substring(2), kind);
        return directory.resolve("data/out").resolve(member).resolve(date).resolve(name);
    }

    List<String> lines(String member, String date, String kind) throws IOException {
        return Files.readAllLines(file(member, date, kind), StandardCharsets.ISO_8859_1);
    }
}
