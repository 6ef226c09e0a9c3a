package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.solab.iso8583.IsoMessage;
import com.solab.iso8583.IsoType;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.fixture.Http;
import io.fareswitch.gateway.fixture.Program;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import io.fareswitch.gateway.simulator.SimulatedMember;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With certificates from OpenSSL. Shanghai's is signed by an authority, and Nanjing's own is trusted. */
@Tag("system")
class TlsTest {
    private static final String SUZHOU = "11003050";
    private static final String SUZHOU_KEY = "1C587F1C13924FEF";

    @TempDir
    static Path directory;

    private static TwoCities cities;
    private static Switch running;
    private static int dialBack;

    @BeforeAll
    static void start() throws Exception {
        String curve = "ec -pkeyopt ec_paramgen_curve:P-256";
        certify("authority", "CA", curve);
        certify("centre", "centre", "rsa:2048 -addext subjectAltName=IP:127.0.0.1");
        certify("renewed", "centre", curve + " -days 90 -addext subjectAltName=IP:127.0.0.1");
        certify("nanjing", "any", curve);
        certify("stranger", SHANGHAI, curve);
        certify("shanghai", SHANGHAI, curve + " -CA authority.crt -CAkey authority.key");
        certify("suzhou", SUZHOU, curve + " -CA authority.crt -CAkey authority.key");
        dialBack = TwoCities.freePort();
        cities = new TwoCities(directory, "process", "10m");
        cities.configure();
        cities.edit("[\"310477\"]", "[\"310477\"]\ntls_trust = \"authority.crt\"");
        cities.edit("[\"310488\"]", "[\"310488\"]\ntls_trust = \"nanjing.crt\"");
        cities.append("""
                [[member]]
                id = "11003050"
                online = "127.0.0.1:0"
                dial_back = "127.0.0.1:%d"
                tls_trust = "authority.crt"
                mak = "%s"
                [tls]
                certificate = "centre.crt"
                key = "centre.key"
                [console]
                https = "127.0.0.1:0"
                [[console.user]]
                id = "li"
                role = "auditor"
                password = "example"
                """.formatted(dialBack, SUZHOU_KEY));
        running = cities.startHere();
    }

    @AfterAll
    static void stop() {
        running.close();
    }

    /** Nanjing reads nothing until all is sent, so records are cut off by a full socket, and the slab fills. */
    @Test
    void aBurstCrossesTwoLinksWholeAndInOrder() throws Exception {
        int count = 9000;
        try (IsoMember shanghai = shanghai(socket(SHANGHAI, "shanghai", "TLSv1.3"));
                IsoMember nanjing = new IsoMember(
                        NANJING,
                        socket(NANJING, "nanjing", "TLSv1.2"),
                        new CBCBlockCipherMac(new SM4Engine(), 32),
                        TwoCities.NANJING_KEY)) {
            for (int trace = 1; trace <= count; trace++) {
                IsoMessage purchase = shanghai.purchase(trace, NANJING_CARD, 200);
                shanghai.send(purchase.setValue(59, "x".repeat(600), IsoType.LLLVAR, 0));
            }
            Http http = new Http(running.adminAddress());
            Fareswitch.await("all are in flight", () -> running.status().inFlight() == count);
            assertThat(http.metric("send_queue_bytes{member=\"11003010\"}")).isPositive();
            assertThat(http.metric("certificate_expiry_time_seconds{member=\"11003010\"}"))
                    .isGreaterThan(System.currentTimeMillis() / 1e3);
            for (int trace = 1; trace <= count; trace++) {
                nanjing.answer(nanjing.receive(0x200), "00");
            }
            for (int trace = 1; trace <= count; trace++) {
                assertThat(Integer.parseInt(text(shanghai.receive(0x210), 11))).isEqualTo(trace);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stranger", "suzhou", "nanjing", "no certificate", "no TLS"})
    void aLinkThatDoesNotProveItsMemberIsRefused(String shown) throws Exception {
        Http http = new Http(running.adminAddress());
        String refused = "links_refused_total{member=\"11002900\"}";
        double before = http.metric(refused);

        assertThatThrownBy(() -> shanghai(
                        shown.equals("no TLS")
                                ? new Socket(
                                        InetAddress.getLoopbackAddress(),
                                        running.addressOf(SHANGHAI).getPort())
                                : socket(SHANGHAI, shown, "TLSv1.3")))
                .isInstanceOfAny(IOException.class, NumberFormatException.class);

        Fareswitch.await("it is counted", () -> http.metric(refused) == before + 1);
    }

    @Test
    void bothHalvesOfASimplexPairAreSecured() throws Exception {
        Duration patience = Duration.ofSeconds(Fareswitch.PATIENCE_S);
        try (SimulatedMember suzhou = new SimulatedMember(
                new Messages.Party(
                        SUZHOU,
                        "00010000",
                        "3050",
                        "Suzhou",
                        ClearKey.parse(Cipher.DES, SUZHOU_KEY),
                        ZoneId.of("Asia/Shanghai")),
                new Route(running.addressOf(SUZHOU), new InetSocketAddress("127.0.0.1", dialBack), context("suzhou")),
                new SimulatedMember.Patience(patience, patience, patience),
                line -> {})) {
            suzhou.awaitSignOn();

            assertThat(suzhou.ask(suzhou.messages().purchase("9999990000000000", 200))
                            .orElseThrow()
                            .text(Field.RESPONSE))
                    .isEqualTo("15");
        }
    }

    @Test
    void theConsoleTakesNoTokenAndItsCertificateIsRenewedByAReload() throws Exception {
        Http console = https();
        Http admin = new Http(running.adminAddress());
        assertThat(console.get("/metrics").statusCode()).isEqualTo(401);
        String token = new ObjectMapper()
                .readTree(cities.data().adminContact().toFile())
                .get("token")
                .asText();
        assertThat(console.send("GET", "/status", new byte[0], "Authorization", "Bearer " + token)
                        .statusCode())
                .isEqualTo(401);
        assertThat(console.trySignIn("li", "example")
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .endsWith("; Secure");
        assertThat(console.signIn("li", "example").get("/status").statusCode()).isEqualTo(200);
        double firstExpiry = admin.metric("own_certificate_expiry_time_seconds");

        cities.edit("centre.crt", "renewed.crt");
        assertThatThrownBy(running::reload).hasMessageContaining("does not hold the key of the first certificate");
        cities.edit("centre.key", "renewed.key");
        assertThat(running.reload()).contains("the centre's TLS certificate is changed");

        assertThat(https().get("/health").sslSession().orElseThrow().getPeerCertificates())
                .containsExactly(certificate("renewed"));
        assertThat(admin.metric("own_certificate_expiry_time_seconds") - firstExpiry)
                .isBetween(59.9 * 86_400, 60.1 * 86_400);
        try (SSLSocket link = socket(SHANGHAI, "shanghai", "TLSv1.3")) {
            assertThat(link.getSession().getPeerCertificates()).containsExactly(certificate("renewed"));
        }
    }

    private static Http https() throws Exception {
        return new Http(
                "https://127.0.0.1:" + running.httpsAddress().orElseThrow().getPort(),
                HttpClient.newBuilder().sslContext(context("no certificate")));
    }

    private static IsoMember shanghai(Socket socket) throws Exception {
        return new IsoMember(SHANGHAI, socket, new ISO9797Alg3Mac(new DESEngine(), 32), TwoCities.SHANGHAI_KEY);
    }

    private static SSLSocket socket(String member, String shown, String protocol) throws Exception {
        SSLSocket socket = (SSLSocket) context(shown).getSocketFactory().createSocket();
        socket.setReceiveBufferSize(32 * 1024);
        socket.setEnabledProtocols(new String[] {protocol});
        socket.connect(running.addressOf(member));
        return socket;
    }

    private static SSLContext context(String shown) throws Exception {
        KeyStore own = KeyStore.getInstance("PKCS12");
        own.load(null, null);
        if (Files.exists(directory.resolve(shown + ".key"))) {
            byte[] der = Base64.getMimeDecoder()
                    .decode(Files.readString(directory.resolve(shown + ".key")).replaceAll("-----[^-]+-----", ""));
            own.setKeyEntry(
                    shown,
                    KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(der)),
                    new char[] {'x'},
                    new X509Certificate[] {certificate(shown)});
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(own, new char[] {'x'});
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("centre", certificate("centre"));
        trusted.setCertificateEntry("renewed", certificate("renewed"));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private static X509Certificate certificate(String name) throws Exception {
        try (InputStream in = Files.newInputStream(directory.resolve(name + ".crt"))) {
            return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
        }
    }

    private static void certify(String name, String commonName, String options) throws Exception {
        String command = "openssl req -x509 -nodes -subj /CN=%s -keyout %s.key -out %2$s.crt -newkey %s";
        Program.run(directory, "", command.formatted(commonName, name, options).split(" "))
                .succeeded();
    }
}
