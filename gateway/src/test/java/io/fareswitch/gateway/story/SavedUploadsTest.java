package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Upload;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people and their editors really save them. */
class SavedUploadsTest extends FileStory {
    private static final String MARK = "\u00EF\u00BB\u00BF";

    static Stream<UnaryOperator<String>> edges() {
        return Stream.of(
                file -> MARK + file,
                file -> file + "\r\n\r\n",
                file -> file + "\n\u001A",
                file -> file + "\u001A",
                file -> Records.in(
                        "UTF-16LE", "\uFEFF" + new String(file.getBytes(ISO_8859_1), Charset.forName("GB18030"))));
    }

    static Stream<UnaryOperator<String>> texts() {
        return Stream.concat(
                edges(),
                Stream.of(
                        file -> file.replace("\r\n", "\n"),
                        file -> file.replace("\r\n", "\r"),
                        file -> file.replace("\r\n", " \t\r\n\r\n"),
                        String::strip,
                        file -> file.strip() + "\u001A",
                        file -> file.toLowerCase(Locale.ROOT),
                        file -> Records.in("UTF-16BE", file)));
    }

    private String named(String encoding) {
        return Records.with(purse(1), 128, Records.in(encoding, "四十九路公交"))
                .replaceFirst(
                        "100000$",
                        "1000012007%04d%s"
                                .formatted(Records.in(encoding, "人民广场").length(), Records.in(encoding, "人民广场")));
    }

    private void issuerGetsTheCleanRecord(String file) {
        assertThat(uploads(shanghai, Upload.Type.RIDES, file).summary()).endsWith("1 record, 0 rejected, 0 held");
        String received = clears(1).body(nanjing, "INF51C");
        assertThat(received.substring(0, 196) + received.substring(269))
                .isEqualTo(named("GB18030").substring(0, 196) + named("GB18030").substring(269));
    }

    @ParameterizedTest
    @MethodSource("edges")
    void whatAnEditorAddsAroundASequentialFileDoesNoHarm(UnaryOperator<String> saving) {
        issuerGetsTheCleanRecord(saving.apply(Records.sequential(shanghai.party(), named("GB18030"))));
    }

    @Test
    void fileSavedAsUtf8IsProvenByItsMac() {
        String file = Records.sequential(shanghai.party(), named("GB18030"));
        issuerGetsTheCleanRecord(
                Records.in("UTF-8", new String(file.getBytes(ISO_8859_1), Charset.forName("GB18030"))));
    }

    @Test
    void fileSealedWithUtf8LowerCaseLineEndsAndAMarkGivesTheCleanRecord() {
        String record = named("UTF-8");
        String file = Records.sequential(
                shanghai.party(),
                "\r\n"
                        + Records.with(record, 269, record.substring(269, 411).toLowerCase(Locale.ROOT))
                                .replace("362B", "362b")
                        + "\r\n");
        String marked = Records.sealed(shanghai.party(), MARK + file.substring(0, file.length() - 32));
        issuerGetsTheCleanRecord(marked.substring(0, marked.length() - 32)
                + marked.substring(marked.length() - 32).toLowerCase(Locale.ROOT));
    }

    @Test
    void changeThatTheMacForbidsIsNamed() {
        String file = Records.sequential(shanghai.party(), purse(1)).toLowerCase(Locale.ROOT);

        assertThat(uploads(shanghai, Upload.Type.RIDES, file).why())
                .contains("the trailer: field \"MAC\"", "has changed since it was sealed");
    }

    @ParameterizedTest
    @MethodSource("texts")
    void cityFileGivesTheCleanResult(UnaryOperator<String> saving) {
        assertThat(uploads(
                                shanghai,
                                Upload.Type.CITY_RIDES,
                                saving.apply(Records.fh(shanghai.party(), line(1), line(2))))
                        .summary())
                .endsWith("2 records, 0 rejected, 0 held");
        assertThat(clears(2).cityRecords(nanjing, "DF").get(1)).contains(tap(2).tac());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            UTF-8#3002|11003010|000000000001|@
            GB18030#差错类型码｜提请机构号｜检索参考号｜系统参考号~3002｜11003010｜000000000001｜@
            UTF-8#\uFEFF2026年12月差错清单,,,~type,institution,rrn,reference~3002,11003010,1,@,,~,,,
            UTF-16LE#\uFEFF3002\t11003010\t="000000000001"\t@
            UTF-16#"3002|11003010|000000000001|@"
            UTF-8#差错清单~------------------------------~type|institution|rrn|reference~3002|11003010|1|@
            UTF-8#sep=;~"3002";"11003010";"'000000000001";"@"
            UTF-8#３００２ | 11003010 | 000000000001 | @ |
            """)
    void disputeFileGivesTheCleanResult(String encoding, String text) {
        onf(purse(1));
        clears(1);

        Receipt receipt = uploads(
                nanjing,
                Upload.Type.DISPUTES,
                Records.in(encoding, text.replace("@", ride(1)).replace("~", "\r\n") + "\r\n"));

        assertThat(receipt.summary()).endsWith("1 record, 0 rejected, 0 held");
        clears(-1);
    }

    @Test
    void disputeThatWouldBeAGuessIsNamed() {
        String file = "3002,11003010,1.29183E+11,%1$s\n3002|11003010|%1$s\n0000|11003010|1|%1$s\nTotal: 3\n"
                .formatted(ride(1));

        assertThat(uploads(nanjing, Upload.Type.DISPUTES, file).remarks())
                .satisfiesExactly(
                        remark -> assertThat(remark)
                                .contains(
                                        "line 1",
                                        "retrieval reference",
                                        "wanted 12 digits",
                                        "1.29183E+11",
                                        "spreadsheet"),
                        remark -> assertThat(remark).contains("line 2", "wanted 4 fields", "found 3"),
                        remark -> assertThat(remark).contains("line 3", "dispute type", "\"0000\""),
                        remark -> assertThat(remark).contains("line 4 is rejected"));
        assertThat(uploads(nanjing, Upload.Type.DISPUTES, "302|11003010|1|20261221001\n")
                        .rejected())
                .as("a mistyped first line is no title")
                .isEqualTo(1);
        assertThat(uploads(nanjing, Upload.Type.DISPUTES, "PK\3\4xl/").why()).contains("workbook");
        assertThat(uploads(nanjing, Upload.Type.DISPUTES, file.repeat(2501)).why())
                .contains("limit of 10000 lines");
    }
}
