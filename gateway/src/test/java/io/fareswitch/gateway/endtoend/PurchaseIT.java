package io.fareswitch.gateway.endtoend;

import static io.fareswitch.gateway.endtoend.IsoMember.text;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING;
import static io.fareswitch.gateway.endtoend.TwoCities.NANJING_CARD;
import static io.fareswitch.gateway.endtoend.TwoCities.SHANGHAI;
import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.solab.iso8583.IsoMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One day of the real process: a purchase of 123.45 yuan, and one that is declined. By hand, the interchange of 0.75%
 * is 93 fen, the acquirer's service fee of 0.05% is 6, and the issuer's of 0.1% is 12.
 */
class PurchaseIT {
    @TempDir
    static Path directory;

    private static TwoCities cities;
    private static IsoMessage purchase;
    private static IsoMessage forwarded;
    private static IsoMessage answer;
    private static JsonNode status;
    private static String date;
    private static Fareswitch.Ended stopped;

    @BeforeAll
    static void tradeAndCutOff() throws Exception {
        cities = new TwoCities(directory, "disk", "5m");
        try (Fareswitch running = cities.start();
                IsoMember shanghai = cities.shanghai();
                IsoMember nanjing = cities.nanjing()) {
            purchase = shanghai.purchase(41, NANJING_CARD, 12_345);
            shanghai.send(purchase);
            forwarded = nanjing.receive(0x200);
            nanjing.answer(forwarded, "00");
            answer = shanghai.receive(0x210);

            cities.command("session", "--config", "fareswitch.toml").succeeded();
            shanghai.send(shanghai.purchase(42, NANJING_CARD, 99_900));
            nanjing.answer(nanjing.receive(0x200), "51");
            assertThat(text(shanghai.receive(0x210), 39)).isEqualTo("51");

            status = cities.status();
            date = cities.cutOff();
            stopped = running.terminate();
        }
    }

    @Test
    void issuerGetsThePurchaseAndAcquirerTheApproval() {
        for (int field : new int[] {2, 3, 4, 7, 11, 18, 22, 23, 25, 32, 33, 37, 41, 42, 49, 60}) {
            assertThat(text(forwarded, field)).as("field %d", field).isEqualTo(text(purchase, field));
        }
        assertThat(text(forwarded, 100)).isEqualTo(NANJING);
        assertThat(text(forwarded, 15)).isEqualTo(date.substring(4));
        assertThat(Stream.of(11, 15, 38, 39).map(field -> text(answer, field)))
                .containsExactly("000041", date.substring(4), "AUTH01", "00");
    }

    @Test
    void eachSessionHasItsOwnNets() throws Exception {
        JsonNode json = new ObjectMapper()
                .readTree(cities.command("replay", "sessions", "--data", "data", "--date", date, "--json")
                        .succeeded()
                        .out());

        assertThat(json.get("closed").asBoolean()).isTrue();
        assertThat(json.get("sessions")).hasSize(2);
        assertThat(json.findValuesAsText("net_fen")).containsExactly("12246", "-12264", "0", "0");
        assertThat(json.at("/sessions/0/centre_fees_fen").asLong()).isEqualTo(18);
    }

    @Test
    void statusCountsLinksAndTransactions() {
        assertThat(status.get("centre").asText()).isEqualTo("00010000");
        assertThat(status.get("session").asInt()).isEqualTo(2);
        assertThat(status.get("links").asInt()).isEqualTo(2);
        assertThat(status.get("transactions_today").asInt()).isEqualTo(2);
        assertThat(status.get("stored_advices").asInt()).isZero();
        assertThat(status.get("journal_position").asLong()).isPositive();
        assertThat(status.at("/members/0/name").asText()).isEqualTo("上海地铁");
        assertThat(status.at("/members/0/signed_on").asBoolean()).isTrue();
    }

    @Test
    void acquirerPaysTheInterchangeInAcom() {
        assertThat(cities.file(SHANGHAI, date, "ACOM")).content().isEqualTo(comLine(0, 93, "D00000000006"));
        assertThat(cities.file(SHANGHAI, date, "ICOM")).isEmptyFile();
    }

    @Test
    void issuerEarnsTheInterchangeInIcom() {
        assertThat(cities.file(NANJING, date, "ICOM")).content().isEqualTo(comLine(93, 0, "D00000000012"));
        assertThat(cities.file(NANJING, date, "ACOM")).isEmptyFile();
    }

    @Test
    void summariesGiveEachNet() throws Exception {
        String purchases = " MSTP040200 PCOD0200 PSCC0200 MDOR010 SCOD03    ";
        assertThat(cities.lines(SHANGHAI, date, "SUMN"))
                .startsWith("CURR04156.")
                .containsSubsequence(
                        "SECT1703 Industry Card.",
                        "STAC2701 Common Transaction Stat.",
                        "TROL02AC" + purchases + amount("AMOT", 'C', 12_345) + " " + amount("TRAF", 'D', 93),
                        "STAC2802 Offline Transaction Stat.",
                        "STAC2010 Service Fee Stat.",
                        "TROL02AC CPRO0201 " + amount("SERF", 'D', 6),
                        "STAC1499 Total Stat.",
                        "TROL02TL " + amount("NETA", 'C', 12_246));
        assertThat(cities.lines(NANJING, date, "SUMN"))
                .containsSubsequence(
                        "TROL02IS" + purchases + amount("AMOT", 'D', 12_345) + " " + amount("TRAF", 'C', 93),
                        "TROL02IS CPRO0201 " + amount("SERF", 'D', 12),
                        "TROL02TL " + amount("NETA", 'D', 12_264));
    }

    @Test
    void sigtermIsACleanStop() {
        assertThat(stopped.succeeded().err()).doesNotContain("Exception", "ERROR");
    }

    @Test
    void replayRebuildsTheSameBytes() throws Exception {
        cities.command("replay", "files", "--data", "data", "--date", date, "--out", "rebuilt")
                .succeeded();

        Path published = directory.resolve("data/out");
        Path rebuilt = directory.resolve("rebuilt");
        assertThat(filesUnder(rebuilt)).hasSizeGreaterThanOrEqualTo(6).isEqualTo(filesUnder(published));
        for (Path file : filesUnder(published)) {
            assertThat(rebuilt.resolve(file)).hasSameBinaryContentAs(published.resolve(file));
        }
    }

    @Test
    void verifyPassesUntilAPublishedFileIsChanged() throws Exception {
        assertThat(cities.command("replay", "verify", "--data", "data")
                        .succeeded()
                        .out())
                .contains(date + " balances", "0.18 yuan");

        Path acom = cities.file(SHANGHAI, date, "ACOM");
        String published = Files.readString(acom);
        try {
            Files.writeString(acom, published.replace("000000012345 000", "000000012346 000"));
            Fareswitch.Ended verify = cities.command("replay", "verify", "--data", "data");
            assertThat(verify.exitCode()).isEqualTo(1);
            assertThat(verify.err()).contains(acom.getFileName() + " has been changed");
        } finally {
            Files.writeString(acom, published);
        }
    }

    @Test
    void daysThatAreUnknownOrOpenHaveNoFiles() throws Exception {
        Fareswitch.Ended unknown =
                cities.command("replay", "files", "--data", "data", "--date", "20010101", "--out", "none");
        assertThat(unknown.exitCode()).isEqualTo(1);
        assertThat(unknown.err()).contains("no settlement day 20010101").hasLineCount(1);

        String next =
                BASIC_ISO_DATE.format(LocalDate.parse(date, BASIC_ISO_DATE).plusDays(1));
        Fareswitch.Ended open = cities.command("replay", "files", "--data", "data", "--date", next, "--out", "none");
        assertThat(open.exitCode()).isEqualTo(1);
        assertThat(open.err()).contains(next + " is not closed");
        assertThat(filesUnder(directory.resolve("none"))).isEmpty();
    }

    @Test
    void inspectReadsWhatWasPublished() throws Exception {
        assertThat(cities.command("inspect", cities.file(SHANGHAI, date, "ACOM").toString())
                        .succeeded()
                        .out())
                .contains("310488*********2345", "123.45 yuan")
                .doesNotContain(NANJING_CARD);
    }

    /** The 34 columns of Q/CUP 006.3 table 20. */
    private static String comLine(int receivableFen, int payableFen, String serviceFee) {
        String line = String.join(
                " ",
                "48022900   ",
                "11002900   ",
                "000041",
                text(purchase, 7),
                NANJING_CARD,
                "000000012345",
                "000000000000",
                " 00000000000",
                "0200",
                "000000",
                "4111",
                "Gate-7  ",
                "290000041110001",
                "RRN000000041",
                "00",
                "AUTH01",
                "11003010   ",
                "000000",
                "00",
                "072",
                "%012d".formatted(receivableFen),
                "%012d".formatted(payableFen),
                serviceFee,
                "0",
                "001",
                "6",
                "1",
                "0000000000",
                "11003010   ",
                "0",
                "03",
                "  ",
                " 00000000000",
                " ".repeat(14));
        assertThat(line).hasSize(299);
        return line + "\r\n";
    }

    /** Q/CUP 006.3 §7.2.4.5: X+n30. */
    private static String amount(String tag, char sign, long fen) {
        return "%s31%c%030d".formatted(tag, sign, fen);
    }

    private static List<Path> filesUnder(Path root) throws Exception {
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile)
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }
}
