package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.statistics.Period;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsCommandTest extends Audited {
    private static final String CITY = "DEMOCENTRE_%s_CITY_%s_DEMOCENTRE.xml";

    private Run statistics(String period, Path settings, Object... options) {
        return replay(
                "statistics",
                Stream.concat(
                                Stream.of(
                                        "--config",
                                        DEMO.resolve("fareswitch.toml"),
                                        "--settings",
                                        settings,
                                        "--period",
                                        period,
                                        "--out",
                                        folder.resolve("out")),
                                Stream.of(options))
                        .toArray());
    }

    /** By the ZIP's name and its own. */
    private Map<String, String> written(String period, Object... options) throws IOException {
        statistics(period, DEMO.resolve("statistics.toml"), options).ended(0);
        Map<String, String> messages = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            for (Path file : files.toList()) {
                try (ZipFile zip = new ZipFile(file.toFile())) {
                    for (ZipEntry entry : Collections.list(zip.entries())) {
                        messages.put(
                                file.getFileName() + "/" + entry.getName(),
                                new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                    }
                }
            }
        }
        return messages;
    }

    private String city(Map<String, String> messages, String area) {
        return messages.get(
                "%s_DEMOCENTRE_%s0000.zip/".formatted(DATE, area.substring(0, 2)) + CITY.formatted(DATE, area));
    }

    @Test
    void filesAreNamedAndPackedAsTheStandardSays() throws IOException {
        assertThat(written(DATE).keySet().stream()
                        .map(name -> name.replace(DATE, "@").replace("DEMOCENTRE", "C")))
                .containsExactly(
                        "@_C_310000.zip/C_@_CITY_310100_C.xml", "@_C_310000.zip/C_@_PROV_310000_C.xml",
                        "@_C_320000.zip/C_@_CITY_320100_C.xml", "@_C_320000.zip/C_@_PROV_320000_C.xml",
                        "@_C_330000.zip/C_@_CITY_330100_C.xml", "@_C_330000.zip/C_@_PROV_330000_C.xml",
                        "@_C_NATI.zip/C_@_DEMOFLOWS0_01_AC.xml", "@_C_NATI.zip/C_@_DEMOFLOWS0_01_IN.xml",
                        "@_C_NATI.zip/C_@_DEMOFLOWS0_01_ON.xml", "@_C_NATI.zip/C_@_NATI_000000_C.xml");
        assertThat(Run.of(
                                "replay",
                                "verify-statistics",
                                folder.resolve("out"),
                                "--certificate",
                                DEMO.resolve("signing.crt"))
                        .ended(0))
                .doesNotContain("FAILED", "NOT");
    }

    @Test
    void valuesAreThoseOfTheClearingFilesInTenThousandsOfYuan() throws IOException {
        List<Line> fares = lines(NANJING, "ACOM");
        long count = fares.stream()
                .mapToLong(line -> line.type().equals("0420") ? -1 : 1)
                .sum();
        long fen = fares.stream()
                .mapToLong(line -> line.type().equals("0420") ? -line.fen() : line.fen())
                .sum();

        Map<String, String> messages = written(DATE);

        assertThat(city(messages, "320100"))
                .startsWith("<?xml")
                .containsSubsequence(
                        "<Freq>D</Freq>",
                        "<MT>1</MT>",
                        "<NbOfTxS>3</NbOfTxS>",
                        "<IN>DEMOFARES0</IN><DN>01</DN><VV>%d</VV><VV2>%s</VV2>"
                                .formatted(count, BigDecimal.valueOf(fen, 6).stripTrailingZeros()),
                        "<IN>DEMOREFUND</IN><DN>01</DN><VV>0</VV></RW>");
        assertThat(city(messages, "330100")).contains("<IN>DEMOREFUND</IN><DN>01</DN><VV>NAP</VV></RW>");
    }

    @ParameterizedTest
    @CsvSource({
        "20180301,D,2018-03-01,2018-03-01",
        "2018031,T,2018-03-01,2018-03-10",
        "2018032,T,2018-03-11,2018-03-20",
        "2020023,T,2020-02-21,2020-02-29",
        "201803,M,2018-03-01,2018-03-31",
        "20184,S,2018-10-01,2018-12-31",
        "2018,Y,2018-01-01,2018-12-31"
    })
    void periodsAreThoseOfTable4(String number, String frequency, LocalDate first, LocalDate last) {
        assertThat(Period.numbered(number))
                .contains(new Period(frequency, number, (int) first.toEpochDay(), (int) last.toEpochDay()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"20180229", "2018030", "2018034", "201813", "20180", "20185", "2018-1"})
    void otherNumbersAreNoPeriod(String number) {
        assertThat(statistics(number, DEMO.resolve("statistics.toml")).ended(2)).contains("is not a period");
    }

    @Test
    void periodThatIsNotOverAndMemberWithNoCodeAreRefused() throws IOException {
        String open = DataDirectory.date(DataDirectory.day(DATE).orElseThrow() + 2);
        Path settings = DEMO.resolve("statistics.toml");
        assertThat(statistics(open.substring(0, 4), settings).ended(1)).contains("is not over");
        assertThat(written(open.substring(0, 4), "--partial").values())
                .allMatch(text -> text.contains("<Freq>Y</Freq>"));

        Path fewer = Files.writeString(
                folder.resolve("fewer.toml"), Files.readString(settings).replace(NANJING, "11009999"));
        assertThat(statistics(DATE, fewer).ended(1)).contains("member " + NANJING);
    }

    @Test
    void provinceThatAnEarlierRunReportedIsNotLeftBehind() throws IOException {
        written(DATE);
        String moved = Files.readString(DEMO.resolve("statistics.toml")).replace("320100", "420100");

        assertThat(statistics(DATE, Files.writeString(folder.resolve("moved.toml"), moved))
                        .ended(1))
                .contains("_320000.zip", "remove it");
    }

    @Test
    void verifierNamesWhatIsWrong() throws IOException {
        String message = city(written(DATE), "330100");
        String name = CITY.formatted(DATE, "330100");

        assertThat(check(name, message.replace("\n", "\r\n"), 0)).startsWith("ok");
        assertThat(check(name, message.replace("NAP", "0"), 1)).contains("a signed element has been changed");
        assertThat(check(name, "\uFEFF" + message, 1)).contains("byte-order mark");
        assertThat(check(name, message.replace("<NbOfTxS>3", "<NbOfTxS>4"), 1)).contains("NbOfTxS");
        assertThat(check(name, message.substring(0, 200), 1)).contains("cut short");
        assertThat(check("other.xml", message, 1)).contains("its name must be " + name);
        assertThat(Run.of("inspect", folder.resolve("other.xml")).ended(0)).contains("DEMOFARES0", "330100");
    }

    private String check(String name, String text, int exitCode) throws IOException {
        return Run.of("replay", "verify-statistics", Files.writeString(folder.resolve(name), text))
                .ended(exitCode);
    }

    /** OpenSSL 3.0 cannot verify SM2 within PKCS#7, so it takes the parts out, and verifies those. */
    @Test
    @Tag("system")
    void openSslAgreesWithBothKindsOfSignature() throws Exception {
        String message = city(written(DATE), "330100");
        String signed = Pattern.compile("<(\\w+)>([^<\n]+)</")
                .matcher(message)
                .results()
                .filter(element -> !element.group(1).equals("PtcptSgntr"))
                .map(element -> element.group(2) + "|")
                .collect(Collectors.joining());
        assertThat(signed)
                .startsWith("DEMOCENTRE|D|" + DATE + "|1|DEMOCENTRE|CITY|330100|3|DEMOFARES0|01|")
                .endsWith("|NAP|");
        Files.writeString(folder.resolve("text"), signed);
        Files.writeString(folder.resolve("p7.txt"), message.replaceAll("(?s).*<PtcptSgntr>|</PtcptSgntr>.*", ""));
        Files.copy(DEMO.resolve("manifests/" + DATE + ".manifest"), folder.resolve("manifest"));
        String verify = "openssl dgst -sm3 -verify key.pem -sigopt distid:1234567812345678 -signature signature text";

        assertThat(sh("""
                base64 -d p7.txt >p7
                openssl pkcs7 -inform DER -in p7 -print_certs | openssl x509 -pubkey -noout >key.pem
                at=$(openssl asn1parse -inform DER -in p7 | tail -1 | cut -d: -f1)
                openssl asn1parse -inform DER -in p7 -strparse $at -noout -out signature
                """ + verify)).contains("Verified OK");
        assertThat(sh("printf 0 >>text; ! " + verify)).contains("Verification failure");
        assertThat(sh("""
                openssl x509 -in '%s' -pubkey -noout >key.pem
                grep -v '^signature ' manifest >text
                sed -n 's/^signature //p' manifest | base64 -d >signature
                """.formatted(DEMO.resolve("signing.crt")) + verify)).contains("Verified OK");
    }

    @Test
    @Tag("system")
    void keyAndCertificateOfOpenSslsAreImportedAndSign() throws Exception {
        copyData();
        Path config = data.resolve("fareswitch.toml");
        sh("""
                openssl genpkey -algorithm SM2 -out key.pem
                openssl req -x509 -new -key key.pem -sm3 -sigopt distid:1234567812345678 \\
                    -subj /CN=Other -days 2 -out crt.pem
                """);
        Object[] imports = {
            "keys",
            "signing",
            "import",
            "--config",
            config,
            "--key",
            folder.resolve("key.pem"),
            "--certificate",
            folder.resolve("crt.pem")
        };

        assertThat(Run.of(imports).ended(1)).contains("--replace");
        Run.of(Stream.concat(Stream.of(imports), Stream.of("--replace")).toArray())
                .ended(0);

        replay(
                        "statistics",
                        "--config",
                        config,
                        "--settings",
                        DEMO.resolve("statistics.toml"),
                        "--period",
                        DATE,
                        "--out",
                        folder.resolve("out"))
                .ended(0);
        Run.of("replay", "verify-statistics", folder.resolve("out"), "--certificate", folder.resolve("crt.pem"))
                .ended(0);
        assertThat(Run.of(
                                "replay",
                                "verify-statistics",
                                folder.resolve("out"),
                                "--certificate",
                                DEMO.resolve("signing.crt"))
                        .ended(1))
                .contains("CN=Other");
        Files.writeString(
                folder.resolve("request.pem"),
                Run.of("keys", "signing", "request", "--config", config).out());
        assertThat(sh("openssl req -in request.pem -verify -vfyopt distid:1234567812345678 -noout"))
                .contains("verify OK");
    }

    private String sh(String script) throws Exception {
        Process shell = new ProcessBuilder("bash", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
        return output;
    }
}
