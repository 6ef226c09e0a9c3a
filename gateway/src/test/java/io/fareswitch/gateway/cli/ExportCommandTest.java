package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExportCommandTest extends Audited {
    @Test
    void rowsAddUpToEachMembersNet() throws IOException {
        Map<String, Long> nets = new HashMap<>();
        for (JsonNode row : exported("--cleared")) {
            for (String party : List.of("acquirer", "issuer")) {
                nets.merge(row.get(party).asText(), row.get(party + "_net_fen").asLong(), Long::sum);
            }
        }

        assertThat(nets).isEqualTo(netsFen());
    }

    @Test
    void filtersChooseRows() throws IOException {
        assertThat(exported("--source", "centre"))
                .extracting(row -> row.get("reason").asInt())
                .containsExactly(4361, 4360);
        assertThat(exported("--outcome", "not-admitted"))
                .extracting(row -> row.get("response").asText())
                .containsExactly("94", "A0");
        assertThat(exported("--source", "ride,terminal", "--type", "Offline Purchase", "--member", SHANGHAI))
                .hasSize(1201);
        assertThat(replay("export", "--date", DATE, "--outcome", "good").ended(2))
                .contains("approved, declined, timed-out");
        assertThat(replay("export", "--date", DATE, "--member", "1").ended(2)).contains("no member '1'");
        assertThat(replay("export").ended(2)).contains("--date");
    }

    @Test
    void csvKeepsChineseAndLongNumbersForExcel() throws IOException {
        Line line = lines(SHANGHAI, "ACOM").get(0);
        Path file = folder.resolve("一天.csv");

        assertThat(replay("export", "--date", DATE, "--rrn", line.reference(), "--show-cards", "--out", file)
                        .ended(0))
                .contains("Wrote 1 row");

        assertThat(Files.readAllBytes(file)).startsWith(0xEF, 0xBB, 0xBF);
        assertThat(Files.readString(file))
                .hasLineCount(2)
                .endsWith("\r\n")
                .contains(",'" + line.card() + ",", ",'" + line.reference() + ",", ",上海地铁,", "," + line.yuan() + ",");
        assertThat(replay("export", "--date", DATE).ended(0)).doesNotContain(line.card());
    }

    @Test
    void nothingIsWrittenAmongTheEvidence() {
        assertThat(replay("export", "--date", DATE, "--out", data.resolve("journal/day.csv"))
                        .ended(2))
                .contains("may not be inside");
        assertThat(replay("report", "--date", DATE, "--out", data.resolve("out/" + SHANGHAI))
                        .ended(2))
                .contains("may not be inside");
    }

    @Test
    void anotherFeeTableMovesJustTheDifferenceInFees() throws IOException {
        JsonNode same = replay("what-if", "--date", DATE, "--fees", DEMO.resolve("fareswitch.toml"), "--json")
                .json();
        Map<String, Long> nets = netsFen();
        for (JsonNode member : same.get("members")) {
            assertThat(List.of(
                            member.get("actual_net_fen").asLong(),
                            member.get("proposed_net_fen").asLong()))
                    .containsOnly(nets.get(member.get("member").asText()));
        }

        Path fees = Files.writeString(
                folder.resolve("fees.toml"), "[[fee]]\ntransaction = 'purchase'\nacquirer_service = '10%'\n");
        long tenthFen = 0;
        for (String member : nets.keySet()) {
            tenthFen += lines(member, "ACOM").stream()
                    .mapToLong(line -> line.fen() / (line.type().equals("0420") ? -10 : 10))
                    .sum();
        }
        assertThat(replay("what-if", "--date", DATE, "--fees", fees, "--json")
                        .json()
                        .get("centre_proposed_fen")
                        .asLong())
                .isEqualTo(tenthFen);
        assertThat(replay("what-if", "--fees", fees).ended(0))
                .contains("no rule for offline-purchase", "Not every day is closed");
        assertThat(replay(
                                "what-if",
                                "--fees",
                                Files.writeString(fees, "[[fee]]\ntransaction = 'purchase'\ninterchange = 'much'\n"))
                        .ended(2))
                .contains("fees.toml, line 3");
    }
}
