package io.fareswitch.gateway.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fareswitch.replay.DataDirectory;
import io.fareswitch.replay.History;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.io.TempDir;

/**
 * The demo's data directory, made once for all tests of the auditor's commands. Its totals differ from run to run, so
 * they are taken from the published files. Its mishaps are always the same.
 */
abstract class Audited {
    static final String SHANGHAI = "11002900";
    static final String NANJING = "11003010";
    static final Path DEMO = demo();
    static final String DATE = DataDirectory.date(new History(new DataDirectory(DEMO).storage()).firstDay());
    static final Charset GB18030 = Charset.forName("GB18030");

    @TempDir
    Path folder;

    Path data = DEMO;

    /** A line of COM, by the columns of Q/CUP 006.3 table 20. */
    record Line(int number, String trace, String time, String card, long fen, String type, String reference) {
        static Line of(int number, String line) {
            String[] cells = line.split(" +");
            return new Line(number, cells[2], cells[3], cells[4], Long.parseLong(cells[5]), cells[8], cells[13]);
        }

        String yuan() {
            return BigDecimal.valueOf(fen, 2).toString();
        }
    }

    private static Path demo() {
        try {
            Path home = Files.createTempDirectory("audited-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> IoUtil.delete(home.toFile(), true)));
            Run.of("demo", "--data", home).ended(0);
            return home;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run replay(String command, Object... options) {
        return Run.of(Stream.concat(Stream.of("replay", command, "--data", data), Stream.of(options))
                .toArray());
    }

    /** From now on the test has a copy of its own, to spoil. */
    void copyData() throws IOException {
        data = folder.resolve("copy");
        try (Stream<Path> paths = Files.walk(DEMO)) {
            for (Path path : paths.toList()) {
                Files.copy(path, data.resolve(DEMO.relativize(path)));
            }
        }
    }

    Path file(String member, String kind) {
        return data.resolve("out/%s/%s/IND%s01%s".formatted(member, DATE, DATE.substring(2), kind));
    }

    List<Line> lines(String member, String kind) throws IOException {
        List<String> lines = Files.readAllLines(file(member, kind), GB18030);
        return IntStream.range(0, lines.size())
                .mapToObj(i -> Line.of(i + 1, lines.get(i)))
                .toList();
    }

    /** By member, as rebuilding the day's files prints them. */
    Map<String, Long> netsFen() {
        return replay("files", "--date", DATE, "--out", folder.resolve("rebuilt"))
                .ended(0)
                .lines()
                .filter(line -> line.matches("\\d{8} .*"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, 8),
                        line -> Long.valueOf(line.replaceAll(".* (\\S+)  (owes|is owed)$", "$1")
                                .replaceAll("[.,]", ""))));
    }

    List<JsonNode> exported(Object... filters) throws IOException {
        Run run = replay(
                "export",
                Stream.concat(Stream.of("--date", DATE, "--format", "jsonl"), Stream.of(filters))
                        .toArray());
        run.ended(0);
        List<JsonNode> rows = new ArrayList<>();
        ObjectMapper json = new ObjectMapper();
        for (String line : run.out().lines().toList()) {
            rows.add(json.readTree(line));
        }
        return rows;
    }

    /** The fare that Nanjing sat on, and approved too late. */
    JsonNode late() throws IOException {
        return exported("--outcome", "withdrawn").get(0);
    }
}
