package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static org.assertj.core.api.Assertions.assertThat;

import com.solab.iso8583.IsoMessage;
import io.fareswitch.gateway.certify.Certification;
import io.fareswitch.gateway.certify.Report;
import io.fareswitch.gateway.config.Configuration;
import io.fareswitch.gateway.config.ConfigurationFile;
import io.fareswitch.gateway.config.MemberConfiguration;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import java.io.EOFException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertifyTest {
    @TempDir
    Path directory;

    /** It shares no code with the cases. It says 00 to everything, and checks nothing. */
    @Test
    void anIssuerThatApprovesEverythingFailsWhereTheStandardWantsARefusal() throws Exception {
        Report report = certify(false, NANJING_CARD, port -> {
            while (true) {
                try (IsoMember nanjing = nanjing(port)) {
                    nanjing.trustEverything();
                    while (true) {
                        nanjing.answer(nanjing.receive(), "00");
                    }
                } catch (EOFException e) {
                    // It connects again, until nothing listens.
                }
            }
        });

        assertThat(report.passed()).isFalse();
        assertThat(failed(report)).containsExactly("I2", "I5", "I6", "I7", "I8", "I9", "I10");
        assertThat(report.text())
                .contains("wanted 25 (original not found) in field 39, found 00 (approved)", "it gave no balance")
                .containsPattern(
                        "centre: 0420 reversal.*\n    30\\p{XDigit}+\n\n.* member: 0430.*00 \\(approved\\)\n   "
                                + " 30\\p{XDigit}+");
    }

    @Test
    void anAcquirerThatGivesTheWrongReasonFailsThatCase() throws Exception {
        Report report = certify(true, "", port -> {
            try (IsoMember nanjing = nanjing(port)) {
                nanjing.trustEverything();
                nanjing.gets(nanjing.purchase(1, "3104770000000000001", 101));
                nanjing.gets(nanjing.purchase(2, "3104770000000000001", 102));
                for (int fen = 103; fen <= 110; fen++) {
                    IsoMessage purchase = nanjing.purchase(fen, "3104770000000000001", fen);
                    nanjing.send(purchase);
                    nanjing.send(nanjing.reversalOf(purchase, 1000 + fen));
                }
                while (true) {
                    nanjing.receive();
                }
            }
        });

        assertThat(failed(report)).contains("A3", "A4", "A5", "A6", "A7").doesNotContain("A1", "A2");
        assertThat(report.text()).contains("wanted reason 4354 (the acquirer timed out) in field 60, found 4351");
    }

    private interface Candidate {
        void connectTo(int port) throws Exception;
    }

    private Report certify(boolean asAcquirer, String card, Candidate candidate) throws Exception {
        TwoCities cities = new TwoCities(directory, "process", "30s");
        cities.configure();
        Configuration configuration = ConfigurationFile.read(cities.file());
        MemberConfiguration member = configuration.members().get(1);
        Messages.Party centre = new Messages.Party(
                "00010000",
                NANJING,
                "3010",
                "Test",
                ClearKey.parse(Cipher.SM4, TwoCities.NANJING_KEY),
                configuration.zone());
        Duration patience = Duration.ofSeconds(asAcquirer ? 3 : Fareswitch.PATIENCE_S);
        Thread system = new Thread(() -> {
            try {
                candidate.connectTo(member.online().getPort());
            } catch (Exception e) {
                // The certification is over.
            }
        });
        return Certification.run(
                new Certification.Plan(
                        member,
                        configuration.settings().members().get(1),
                        centre,
                        new Route(member.online(), null, null),
                        asAcquirer,
                        card,
                        patience,
                        patience),
                line -> {
                    if (line.contains("sign on.")) {
                        system.start();
                    }
                });
    }

    private static IsoMember nanjing(int port) throws Exception {
        return new IsoMember(NANJING, port, new CBCBlockCipherMac(new SM4Engine(), 32), TwoCities.NANJING_KEY);
    }

    private static List<String> failed(Report report) {
        return report.text()
                .lines()
                .filter(line -> line.contains("| FAIL |"))
                .map(line -> line.split(" ")[1])
                .toList();
    }
}
