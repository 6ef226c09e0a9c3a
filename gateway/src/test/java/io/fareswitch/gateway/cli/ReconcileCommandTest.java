package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconcileCommandTest extends Audited {
    private static final LocalDate DAY = LocalDate.parse(DATE, DateTimeFormatter.BASIC_ISO_DATE);

    /** How a member's own system writes its fares. */
    record Style(String charset, String head, String lineEnd, Function<Line, String> row) {
        @Override
        public String toString() {
            return charset + " " + head;
        }
    }

    static Stream<Style> styles() {
        return Stream.of(
                new Style(
                        "UTF-8",
                        "trace,time,card,amount",
                        "\n",
                        line -> String.join(
                                ",", line.trace(), at(line, "uuuu-MM-dd HH:mm:ss"), line.card(), line.yuan())),
                new Style(
                        "GB18030",
                        "上海地铁对账单\r\n单位：分\r\n\r\n流水号\t交易时间\t卡号\t交易金额",
                        "\r\n",
                        line -> String.join(
                                "\t", line.trace(), at(line, "uuuu年M月d日 H:mm:ss"), "'" + line.card(), "" + line.fen())),
                new Style(
                        "UTF-8",
                        "\uFEFFsep=;\r\nSTAN;Date;Time;Amount (yuan)",
                        "\r\n",
                        line -> String.join(
                                ";",
                                "" + Long.parseLong(line.trace()),
                                at(line, "dd.MM.uuuu"),
                                at(line, "HH:mm:ss"),
                                line.yuan().replace('.', ','))),
                new Style(
                        "UTF-16LE",
                        "\uFEFFRRN|Timestamp|amount_fen",
                        "\r",
                        line -> String.join(
                                "|", "=\"" + line.reference() + "\"", at(line, "M/d/uu h:mm:ss a"), "" + line.fen())),
                new Style(
                        "UTF-8",
                        "\"trace\",\"time\",\"金额（元）\",note",
                        "\n",
                        line -> "\"%s\",\"%s\",\"¥%s\",\"a, b\""
                                .formatted(line.trace(), at(line, "uuuuMMddHHmmss"), line.yuan())));
    }

    /** The demo may have run across midnight, or on the last day of a year. */
    private static String at(Line line, String pattern) {
        LocalDate date = Stream.of(DAY.minusDays(1), DAY, DAY.plusDays(1))
                .filter(each -> DateTimeFormatter.ofPattern("MMdd")
                        .format(each)
                        .equals(line.time().substring(0, 4)))
                .findFirst()
                .orElseThrow();
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(date.atTime(LocalTime.parse(line.time().substring(4), DateTimeFormatter.ofPattern("HHmmss"))));
    }

    /** Shanghai's as an acquirer: its fares, and the loads that its agent made for Nanjing. */
    private List<Line> own() throws IOException {
        List<Line> lines = new ArrayList<>(lines(SHANGHAI, "ACOM"));
        for (JsonNode load : exported("--source", "terminal", "--cleared", "--show-cards")) {
            if (load.get("acquirer").asText().equals(SHANGHAI)) {
                lines.add(new Line(
                        0,
                        load.get("trace").asText(),
                        load.get("time").asText(),
                        load.get("card").asText(),
                        load.get("amount_fen").asLong(),
                        "0200",
                        load.get("reference").asText()));
            }
        }
        return lines;
    }

    private Run reconcile(Style style, List<Line> lines, String more, Object... options) throws IOException {
        String text = Stream.concat(Stream.of(style.head), lines.stream().map(style.row))
                .collect(Collectors.joining(style.lineEnd, "", style.lineEnd + more));
        return reconcile(Files.writeString(folder.resolve("ours.csv"), text, Charset.forName(style.charset)), options);
    }

    private Run reconcile(Path file, Object... options) {
        return replay(
                "reconcile",
                Stream.concat(
                                Stream.of(file, "--member", SHANGHAI, "--date", DATE, "--as", "acquirer"),
                                Stream.of(options))
                        .toArray());
    }

    private static Style plain() {
        return styles().findFirst().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("styles")
    void csvAsPeopleSaveItAgrees(Style style) throws IOException {
        List<Line> own = own();

        JsonNode summary = reconcile(style, own, "", "--json").json().get("summary");

        assertThat(summary.at("/agreed/count").asInt()).as("%s", summary).isEqualTo(own.size());
        assertThat(summary.at("/agreed/their_fen").asLong())
                .isEqualTo(own.stream().mapToLong(Line::fen).sum());
        assertThat(summary.get("causes")).isEmpty();
    }

    @Test
    void eachDifferenceHasItsCauseFromTheJournal() throws IOException {
        List<Line> own = own();
        JsonNode late = late();
        Line lost = own.remove(3);
        Line changed = own.remove(3);
        own.add(new Line(0, changed.trace(), changed.time(), changed.card(), changed.fen() + 1, "", ""));
        own.add(new Line(0, late.get("trace").asText(), late.get("time").asText(), "310488*********0002", 600, "", ""));
        own.add(new Line(0, "999999", lost.time(), lost.card(), 100, "", ""));
        own.add(own.get(0));

        Run run = reconcile(plain(), own, "Total,,,0.00\n", "--json");

        assertThat(run.exitCode()).isOne();
        assertThat(run.json().get("findings"))
                .extracting(finding -> finding.get("trace").asText() + " "
                        + finding.get("cause").asText().replaceAll("[:;].*", ""))
                .containsExactlyInAnyOrder(
                        late.get("trace").asText() + " approved after the timeout, reversed 4360",
                        "999999 not in the journal",
                        own.get(0).trace() + " listed twice",
                        lost.trace() + " approved, and never reversed",
                        changed.trace() + " the message that the centre got had another amount");
        assertThat(reconcile(plain(), own, "").ended(1))
                .contains("5 differences.")
                .doesNotContain(lost.card());
        assertThat(reconcile(plain(), own, "", "--csv").out()).hasLineCount(6).startsWith("\uFEFFfinding,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"金额单位为分", "金额以分为单位", "金额（分）", "All amounts are in fen", "填报单位：元通公司 单位：分"})
    void titleStatesTheUnit(String title) throws IOException {
        Style style =
                new Style("UTF-8", title + "\ntrace,amount", "\n", line -> line.trace() + "," + line.fen() + ".00");

        assertThat(reconcile(style, own().subList(0, 9), "").ended(1))
                .contains("CSV in fen")
                .containsPattern("Agree +9 ");
    }

    @Test
    void merchantCalledTotalIsNoTotal() throws IOException {
        Style style = new Style(
                "UTF-8",
                "name,trace,time,amount",
                "\n",
                line -> "Metro," + line.trace() + "," + line.time() + "," + line.yuan());

        assertThat(reconcile(style, own(), "Total Petrol,999999,,15.00\nTotal for the day,,,1.00\n")
                        .ended(1))
                .contains("Only the member has (1, 15.00 yuan)");
    }

    @Test
    void comFileIsComparedColumnByColumn() throws IOException {
        Path acom = file(SHANGHAI, "ACOM");
        assertThat(reconcile(acom).ended(0)).contains("The records agree.");

        String edited = Files.readString(acom, GB18030)
                .replaceFirst("GATE0001", "GATE0002")
                .replaceAll(" *\r\n", "\n");

        assertThat(reconcile(Files.writeString(folder.resolve(acom.getFileName()), edited))
                        .ended(1))
                .contains("terminal GATE0002, ours GATE0001", "1 difference.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cardNumbersThatASpreadsheetRuinedAreSaidToBe(boolean exponent) throws IOException {
        Function<Line, String> card = line -> exponent
                ? String.format(Locale.ROOT, "%.5E", new BigDecimal(line.card()))
                : line.card().substring(0, 15) + "0000";
        Style traced = new Style(
                "UTF-8", "trace,card,amount", "\n", line -> line.trace() + "," + card.apply(line) + "," + line.yuan());
        Style untraced = new Style(
                "UTF-8", "time,card,amount", "\n", line -> line.time() + "," + card.apply(line) + "," + line.yuan());

        assertThat(reconcile(traced, own(), "").ended(0))
                .containsIgnoringCase("spreadsheet")
                .contains("The records agree.");
        assertThat(reconcile(untraced, own(), "").ended(2)).contains("spreadsheet", "nothing else to match by");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "trace,amount~1,200#could be yuan or fen",
                "单位：万元~trace,amount~1,4.00#gives its unit as 万元",
                "单位：元~金额以分为单位~trace,amount~1,4.00#gives its unit as 分, and as yuan",
                "trace,amount~1,2.00,3#more cells than there are headings",
                "trace,time,amount~1,yesterday,2.00#is not a date or a time",
                "trace,amount~1234567,2.00#of up to six digits",
                "trace,price~1,2.00#--column amount=HEADING",
                "a,b~1,2#none of its first 50 lines has headings",
                "~#is empty"
            })
    void whatWouldBeAGuessIsRefusedWithItsCause(String text, String why) throws IOException {
        assertThat(reconcile(Files.writeString(folder.resolve("ours.csv"), text.replace('~', '\n')))
                        .ended(2))
                .contains(why);
    }
}
