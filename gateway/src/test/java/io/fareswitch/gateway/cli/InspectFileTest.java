package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import net.lingala.zip4j.io.outputstream.ZipOutputStream;
import net.lingala.zip4j.model.ZipParameters;
import net.lingala.zip4j.model.enums.EncryptionMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InspectFileTest {
    private static final Charset GB18030 = Charset.forName("GB18030");
    private static final String ACOM = "IND26122101ACOM";

    /** Q/CUP 006.3 table 20, with a Chinese terminal and a merchant that a spreadsheet would run. */
    private static final String LINE = "48022900    11002900    000041 1221083000 3104880000000012345 000000012345"
            + " 000000000000  00000000000 0200 000000 4111 闸机07   =SUM(1,\"2\")     290000000041 00 AUTH01"
            + " 11003010    000000 00 072 000000000000 000000000093 D00000000006 0 001 6 1 0000000000 11003010    0 03"
            + "     00000000000               ";

    private static final String FILE = LINE + "\r\n" + LINE + "\r\n";

    @TempDir
    Path directory;

    private record Result(int exitCode, String out, String err) {}

    @Test
    void jsonHasEachColumnAsItStands() throws IOException {
        JsonNode json = new ObjectMapper().readTree(inspect(ACOM, FILE.getBytes(GB18030), "--json").out);

        assertThat(json.get("records")).hasSize(2);
        assertThat(json.get("problem").isNull()).isTrue();
        assertThat(Stream.of("record", "card", "amount", "terminal", "service_fee", "holders_fee")
                        .map(key -> json.at("/records/1/" + key).asText()))
                .containsExactly("2", "310488*********2345", "000000012345", "闸机07", "D00000000006", "00000000000");
    }

    @Test
    void csvKeepsCodesAsTextAndAmountsAsNumbers() throws IOException {
        String csv = inspect(ACOM, FILE.getBytes(GB18030), "--csv").out;

        assertThat(csv)
                .hasLineCount(3)
                .startsWith("\uFEFFrecord,acquirer,forwarder,trace,transmission_time,card,amount_yuan,")
                .contains("\r\n1,48022900,11002900,'000041,1221083000,'310488*********2345,123.45,0.00,0.00,'0200,")
                .contains(",闸机07,\"'=SUM(1,\"\"2\"\")\",'290000000041,", ",0.00,0.93,-0.06,");
    }

    static Stream<byte[]> asEditorsSaveIt() {
        return Stream.of(
                FILE.replace("\r\n", "\n").getBytes(GB18030),
                FILE.replaceAll(" +\r\n", "\r\n").getBytes(GB18030),
                (LINE + "\r\n" + LINE).getBytes(GB18030),
                (FILE + "\r\n\32").getBytes(GB18030),
                FILE.getBytes(UTF_8),
                ("\uFEFF" + FILE).getBytes(UTF_8),
                ("\uFEFF" + FILE).getBytes(UTF_16LE));
    }

    @ParameterizedTest
    @MethodSource("asEditorsSaveIt")
    void aSavedCopyReadsTheSame(byte[] copy) throws IOException {
        Result clean = inspect(ACOM, FILE.getBytes(GB18030));

        assertThat(clean.out).contains("Record 2", "闸机07");
        assertThat(inspect("ind26122101acom (1).txt", copy)).isEqualTo(clean);
    }

    @Test
    void aBadLineIsNamedAndNotQuoted() throws IOException {
        Result shifted = inspect(ACOM, (LINE + "\r\n" + LINE.substring(1) + "\r\n").getBytes(GB18030), "--json");
        Result cut = inspect(ACOM, (LINE + "\r\n" + LINE.substring(0, 290)).getBytes(GB18030));

        assertThat(shifted.exitCode).isEqualTo(1);
        assertThat(shifted.err).contains("line 2: column 2 (forwarder) at offset 12 has no space before it");
        assertThat(new ObjectMapper().readTree(shifted.out).get("records")).hasSize(1);
        assertThat(cut.exitCode).isEqualTo(1);
        assertThat(cut.err).contains("line 2: it has 292 bytes, and a record has 299", "cut short");
    }

    @Test
    void summaryIsTextAndAnotherFileCannotPassForIt() throws IOException {
        String summary = "CURR04156.\r\nSECT1301 Bank Card.\r\n----20-----**********-----\r\n";

        assertThat(inspect("INO26122199SUMN", summary.getBytes(GB18030)))
                .isEqualTo(new Result(0, summary.replace("\r", ""), ""));
        assertThat(inspect("INO26122199SUMN", "CURR04156.\r\n".getBytes(GB18030)).err)
                .contains("cut short");
        assertThat(inspect("INO26122199SUMN", new byte[0]).err).contains("cut short");
        assertThat(inspect("INO26122199SUMN", summary.replace("Bank", "银行").getBytes(UTF_8)).err)
                .contains("line 2 is not ASCII");
        Result detail = inspect("INO26122199SUMN", FILE.getBytes(GB18030));
        assertThat(detail.exitCode).isEqualTo(1);
        assertThat(detail.out).isEmpty();
    }

    @Test
    void sequentialFileIsShownRecordByRecordWithoutItsSecrets() throws IOException {
        String ride = "3009000" + "3104880000000012345" + "000000000200" + "0".repeat(222) + " ".repeat(9)
                + "%-129s".formatted("Li Lei") + "100001" + "20020003B49";
        String file = "000800011003010   2026122120261221TEST00000001" + ride + "00180000000000003" + "AB".repeat(16);

        Result shown = inspect("INF26122199C", file.getBytes(GB18030), "--json");

        JsonNode json = new ObjectMapper().readTree(shown.out);
        assertThat(Stream.of("0/institution", "1/card", "1/amount", "1/holders_name", "1/vehicle_number", "2/mak")
                        .map(key -> json.at("/records/" + key).asText()))
                .containsExactly("11003010", "310488*********2345", "000000000200", "(hidden)", "B49", "(hidden)");
        Result cut = inspect("INF26122199C", file.substring(0, 100).getBytes(GB18030));
        assertThat(cut.exitCode).isEqualTo(1);
        assertThat(cut.err).contains("record 2 at offset 46: the file ends at offset 100");
    }

    @Test
    void reportIsTextAndAnotherFileCannotPassForIt() throws IOException {
        assertThat(inspect("INO26122199SUM", "SUMMARY REPORT\r\nTOTAL-6 0\r\n".getBytes(GB18030)))
                .isEqualTo(new Result(0, "SUMMARY REPORT\nTOTAL-6 0\n", ""));
        assertThat(inspect("INO26122199SUM", FILE.getBytes(GB18030)).out).isEmpty();
    }

    @Test
    void emptyFileIsSoundAndAnUnknownOneIsWrongUsage() throws IOException {
        assertThat(inspect(ACOM, new byte[0])).isEqualTo(new Result(0, "No records.\n", ""));
        Result unknown = inspect("notes.txt", "Dear auditor".getBytes(GB18030));
        assertThat(unknown.exitCode).isEqualTo(2);
        assertThat(unknown.err).contains("ACOM", "SUMN");
    }

    @Test
    void aFileIsKnownByItsContentUnderAnyName() throws IOException {
        String statement = "\uFEFFentry,time,record,note\r\nload,2026-12-21 08:30:00,7,\"一,二\"\r\n";

        assertThat(inspect("download.txt", FILE.getBytes(GB18030))).isEqualTo(inspect(ACOM, FILE.getBytes(GB18030)));
        assertThat(inspect("one", "SUMMARY REPORT\r\nTOTAL-6 0\r\n".getBytes(GB18030)).out)
                .contains("TOTAL-6 0");
        assertThat(inspect("two", statement.getBytes(StandardCharsets.UTF_8), "--json").out)
                .contains("\"note\" : \"一,二\"");
        assertThat(inspect("three", "0000".getBytes(GB18030)).out).contains("idle probe");
        assertThat(inspect("four", "30 30 30 30\r\n".getBytes(StandardCharsets.UTF_16)).out)
                .contains("idle probe");
    }

    @Test
    void cardsAreShownOnRequestBesideTheirOffsets() throws IOException {
        assertThat(inspect(ACOM, FILE.getBytes(GB18030), "--show-cards").out)
                .containsPattern("42 +5 +card +3104880000000012345");
    }

    @Test
    void aZipIsOpenedWithItsKey() throws IOException {
        String key = "00112233445566778899AABBCCDDEEFF";
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed, key.toCharArray())) {
            ZipParameters entry = new ZipParameters();
            entry.setFileNameInZip(ACOM);
            entry.setEncryptFiles(true);
            entry.setEncryptionMethod(EncryptionMethod.AES);
            zip.putNextEntry(entry);
            zip.write(FILE.getBytes(GB18030));
            zip.closeEntry();
        }
        Path keyFile = Files.writeString(directory.resolve("key"), key.toLowerCase(Locale.ROOT) + "\r\n");

        assertThat(inspect("a.zip", packed.toByteArray(), "--zip-key-file", keyFile.toString()).out)
                .startsWith("== " + ACOM)
                .contains("Record 2", "闸机07");
        assertThat(inspect("a.zip", packed.toByteArray()).err).contains("encrypted", "--zip-key-file");
    }

    private Result inspect(String name, byte[] content, String... options) throws IOException {
        Path file = Files.write(directory.resolve(name), content);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("inspect", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
        return new Result(exitCode, out.toString(), err.toString());
    }
}
