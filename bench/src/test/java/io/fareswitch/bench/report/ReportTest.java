package io.fareswitch.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
    private final Report report = new Report(List.of(Key.values()));

    @Test
    void theMedianIsTheMiddleRoundOrBetweenTheTwo() {
        assertThat(spread(9, 1, 2)).isEqualTo(new Spread(2, 1, 9, List.of(9.0, 1.0, 2.0)));
        assertThat(spread(9, 1, 2, 4).median()).isEqualTo(3);
    }

    @Test
    void aRatioIsTakenRoundByRound() {
        assertThat(spread(10, 40, 30).over(spread(10, 10, 15))).isEqualTo(spread(1, 4, 2));
    }

    @Test
    void jsonHasEveryKeyWithTheRawFiguresBeside() throws Exception {
        report.add("peak", "stateless", "per_second", 100);
        report.add("peak", "stateless", "per_second", 300);
        report.put(Key.THROUGHPUT_VS_STATELESS, spread(2, 3, 5));

        JsonNode json = new ObjectMapper().readTree(report.json());

        assertThat(json.fieldNames())
                .toIterable()
                .startsWith(
                        "throughput_vs_stateless",
                        "throughput_vs_database",
                        "p50_vs_relay",
                        "p999_vs_stateless",
                        "p99_during_cutoff",
                        "codec_vs_j8583",
                        "bytes_per_transaction",
                        "state_bytes_per_transaction",
                        "clearing_vs_journal_read");
        assertThat(json.get("throughput_vs_stateless").doubleValue()).isEqualTo(3);
        assertThat(json.get("throughput_vs_database").isNull()).isTrue();
        assertThat(json.at("/spread/throughput_vs_stateless/max").doubleValue()).isEqualTo(5);
        assertThat(json.at("/raw/peak/stateless/per_second/rounds")).hasToString("[100.0,300.0]");
    }

    @Test
    void theTableSaysWhichTargetsAreMet() {
        report.put(Key.THROUGHPUT_VS_STATELESS, spread(2.5));
        report.put(Key.P50_VS_RELAY, spread(1.2, 1.6, 1.7));
        report.put(Key.BYTES_PER_TRANSACTION, spread(1));

        assertThat(report.text().replaceAll(" +", " "))
                .contains(
                        "| throughput_vs_stateless | 2.5 | | >= 2.5 | met |",
                        "| p50_vs_relay | 1.6 | 1.2 to 1.7 | <= 1.5 | missed |",
                        "| bytes_per_transaction | 1 | | < 1 | missed |",
                        "| codec_vs_j8583 | | | >= 10 | not measured |");
    }

    @Test
    void measuresAreRoundedAndCountsAreNot() {
        assertThat(List.of(123_456.7, 0.012345, 99.96, 4096.0))
                .map(Text::number)
                .containsExactly("123,000", "0.0123", "100", "4,096");
    }

    @Test
    void chartsAreWellFormedAndNameTheirSubjects() throws Exception {
        Histogram nanos = new Histogram(3);
        nanos.recordValue(20_000);
        nanos.recordValue(3_000_000);

        assertThat(textOf(Charts.throughput(Map.of("stateless", spread(50_000, 60_000, 70_000)))))
                .contains("stateless rival", "60,000");
        assertThat(textOf(Charts.latency(Map.of("relay", nanos), 1000))).contains("bare relay", "10 µs", "10 ms");
    }

    private static String textOf(String svg) throws Exception {
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        return document.getDocumentElement().getTextContent();
    }

    private static Spread spread(double... rounds) {
        return Spread.of(Arrays.stream(rounds).boxed().toList());
    }
}
