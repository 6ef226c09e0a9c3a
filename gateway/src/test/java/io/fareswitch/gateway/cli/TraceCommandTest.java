package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceCommandTest extends Audited {
    private Run trace(Object... options) {
        return replay(
                "trace",
                Stream.concat(Stream.of("--index", folder.resolve("index")), Stream.of(options))
                        .toArray());
    }

    @Test
    void purchaseIsToldWithItsLineAndItsCardMasked() throws IOException {
        Line line = lines(SHANGHAI, "ACOM").get(40);

        assertThat(trace("--rrn", line.reference()).ended(0))
                .containsSubsequence(
                        "Shanghai Metro sent a purchase of " + line.yuan(),
                        "passed it to",
                        "answered 00",
                        "ACOM line 41",
                        "ICOM line")
                .contains(line.card().substring(0, 6) + "*")
                .doesNotContain(line.card());
        assertThat(trace("--rrn", line.reference(), "--show-cards").ended(0)).contains(line.card());
    }

    @Test
    void cardTraceAndTerminalFindItAsPeopleTypeThem() throws IOException {
        Line line = lines(SHANGHAI, "ACOM").get(40);
        String grouped = line.card().replaceAll("....", "$0 ");

        JsonNode found = trace(
                        "--card", grouped, "--trace", Long.parseLong(line.trace()), "--terminal", "gate0001", "--json")
                .json();

        assertThat(found.findValuesAsText("reference")).contains(line.reference());
        assertThat(trace("--card", line.card().substring(3), "--limit", 1000).ended(0))
                .contains(line.reference());
        assertThat(trace("--terminal", "GATE0001", "--limit", 3).ended(0)).contains("More fit");
        assertThat(trace("--terminal", "290000000002").ended(0))
                .containsSubsequence("is grey until", "confirmed on the card's word", "ILOD line 2");
    }

    @Test
    void lateApprovalIsToldWithBothReversals() throws IOException {
        assertThat(trace("--rrn", late().get("reference").asText()).ended(0))
                .containsSubsequence("98 (", "4361 (", "answered 00 (approved) [0210", "is withdrawn", "4360 (")
                .doesNotContain("cleared");
    }

    @Test
    void nothingFoundAndWrongUsageAreNamed() {
        assertThat(trace("--rrn", "999999999999").ended(1)).contains("Nothing fits in " + DATE);
        assertThat(trace().ended(2)).contains("--rrn, --card");
        assertThat(trace("--card", "310477*********1000").ended(2)).contains("none masked");
    }

    @Test
    void indexThatIsCutShortOrCannotBeWrittenIsNoSilentFault() throws IOException {
        String reference = lines(NANJING, "ACOM").get(7).reference();
        String story = trace("--rrn", reference).ended(0);
        try (Stream<Path> files = Files.walk(folder.resolve("index"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
            }
        }

        assertThat(trace("--rrn", reference).ended(0)).isEqualTo(story);
        assertThat(replay("trace", "--rrn", reference, "--index", Files.createFile(folder.resolve("file")))
                        .ended(1))
                .contains("--index names another folder");
    }

    @Test
    void stateIsFoundByRecordOrByTime() throws IOException {
        JsonNode late = late();
        long sequence = late.get("sequence").asLong();
        OffsetDateTime later =
                OffsetDateTime.parse(late.get("received").asText()).plusSeconds(1);

        JsonNode waiting = replay("state", "--at", sequence, "--json").json();

        assertThat(waiting.get("in_flight").findValuesAsText("reference"))
                .containsExactly(late.get("reference").asText());
        assertThat(waiting.get("members").findValuesAsText("signed_on")).containsExactly("true", "true", "true");
        for (Object time : List.of(
                later,
                later.toInstant(),
                later.toLocalDateTime().toString().replace('T', ' ').replace('-', '/'))) {
            assertThat(replay("state", "--at", time, "--json").json().get("in_flight"))
                    .as("%s", time)
                    .isEqualTo(waiting.get("in_flight"));
        }
        assertThat(replay("state", "--at", "2001-01-01 00:00").ended(1)).contains("begins later");
        assertThat(replay("state", "--at", DATE).ended(1)).contains("ends at record");
        assertThat(replay("state", "--at", "2026-13-01 08:00").ended(2)).contains("Month");
    }
}
