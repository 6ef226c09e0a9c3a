package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar, started as an operator starts it, on whole and damaged journals. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RunCommandIT {
    private static final String CONFIGURATION = """
            [centre]
            id = "00010000"
            environment = "test"
            data = "data"

            [timing]
            cutoff = "manual"
            cutoff_window = "1ms"

            [[member]]
            id = "11002900"
            online = "127.0.0.1:0"
            mak = "2222222222222222"
            """;

    private final List<Process> started = new ArrayList<>();

    @TempDir
    private Path folder;

    private record Outcome(int exitCode, String errors) {}

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(folder.resolve("fareswitch.toml"), CONFIGURATION);
        Files.createDirectory(folder.resolve("home"));
    }

    @AfterEach
    void endWhatIsLeft() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void itRunsWithNoWarningAndLeavesTheHomeDirectoryAlone() throws Exception {
        Outcome outcome = run();

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.errors()).doesNotContain("WARN", "ERROR");
        assertThat(folder.resolve("home")).isEmptyDirectory();
    }

    @Test
    void damageStopsTheStartUntilTheOperatorGivesUpThatVeryRecord() throws Exception {
        run();
        run();
        run();
        List<String> segments = segments();
        long lost = Long.parseLong(segments.get(1));
        damageFirstRecordOf(segments.get(1));

        Outcome stopped = run();
        assertThat(stopped.exitCode()).isEqualTo(1);
        assertThat(stopped.errors()).contains("journal record " + lost + " ", "run --discard-from " + lost);

        Outcome wrongNumber = run("--discard-from", "1");
        assertThat(wrongNumber.exitCode()).isEqualTo(1);
        assertThat(wrongNumber.errors()).contains("nothing is discarded", "journal record " + lost + " ");
        assertThat(segments()).isEqualTo(segments);

        Outcome discarded = run("--discard-from", String.valueOf(lost));
        assertThat(discarded.exitCode()).isZero();
        assertThat(discarded.errors()).contains("discarded journal record " + lost);
        assertThat(segments()).contains(segments.get(1) + ".aside-1", segments.get(2) + ".aside-1");

        Outcome flagLeftIn = run("--discard-from", String.valueOf(lost));
        assertThat(flagLeftIn.exitCode()).isEqualTo(1);
        assertThat(flagLeftIn.errors()).contains("not damaged");
        assertThat(run().exitCode()).isZero();
    }

    @Test
    void aPublishedDayIsNeverOpenedAgainByDiscarding() throws Exception {
        Process running = start("run");
        assertThat(running.inputReader(StandardCharsets.UTF_8).readLine()).contains("ready");
        assertThat(start("cutoff").waitFor()).isZero();
        running.toHandle().destroy();
        running.waitFor();
        List<String> segments = segments();
        damageFirstRecordOf(segments.get(1));

        Outcome refused = run("--discard-from", String.valueOf(Long.parseLong(segments.get(1))));

        assertThat(refused.exitCode()).isEqualTo(1);
        assertThat(refused.errors()).contains("would be cleared twice");
        assertThat(segments()).isEqualTo(segments);
    }

    /** Stops the switch with SIGTERM as soon as it is ready. */
    private Outcome run(String... options) throws IOException, InterruptedException {
        Process process = start("run", options);
        String line = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (line != null) {
            assertThat(line).contains("ready");
            process.toHandle().destroy();
        }
        return new Outcome(process.waitFor(), Files.readString(folder.resolve("run.log")));
    }

    private Process start(String subcommand, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + folder.resolve("home"),
                "-jar",
                Path.of("target", "fareswitch.jar").toAbsolutePath().toString(),
                subcommand,
                "--config",
                folder.resolve("fareswitch.toml").toString()));
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command)
                .redirectError(folder.resolve(subcommand + ".log").toFile())
                .start();
        started.add(process);
        return process;
    }

    private List<String> segments() {
        return List.of(folder.resolve("data/journal").toFile().list()).stream()
                .filter(name -> name.startsWith("0"))
                .sorted()
                .toList();
    }

    private void damageFirstRecordOf(String segment) throws IOException {
        Path path = folder.resolve("data/journal").resolve(segment).resolve("19700101F.cq4");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            byte[] head = new byte[128 * 1024];
            file.readFully(head);
            int body = new String(head, StandardCharsets.ISO_8859_1).indexOf("FSJ1") + 24;
            file.seek(body);
            file.write(head[body] ^ 1);
        }
    }
}
