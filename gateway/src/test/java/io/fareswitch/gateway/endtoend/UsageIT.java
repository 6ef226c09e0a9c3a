package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets its exit code and its cause in a few lines, and changes nothing. */
class UsageIT {
    @TempDir
    static Path directory;

    @BeforeAll
    static void configure() throws Exception {
        new TwoCities(directory, "disk", "30s").configure();
        Files.createDirectory(directory.resolve("empty"));
    }

    @ParameterizedTest(name = "fareswitch {0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stauts                                                  | 2 | fareswitch status
            demo --dat x                                            | 2 | --data
            demo --data fareswitch.toml                             | 1 | fareswitch.toml is a file
            run                                                     | 2 | --config
            run --config absent.toml                                | 2 | absent.toml
            status --config fareswitch.toml                         | 1 | no switch is running
            cutoff                                                  | 2 | --config
            cutoff --config fareswitch.toml                         | 1 | no switch is running
            replay verify --data absent                             | 2 | absent: no such directory
            replay verify --data empty                              | 2 | there is no journal in it
            replay files --data absent --date 20261221 --out absent | 2 | absent: no such directory
            replay files --data empty --date 20260230 --out absent  | 2 | '20260230' is not a date
            inspect                                                 | 2 | FILE or --hex
            inspect IND26122101ACOM                                 | 2 | IND26122101ACOM: no such file
            inspect --hex 2E0                                       | 2 | odd number
            inspect --hex 2E02                                      | 1 | header
            bench compare                                           | 2 | ./fareswitch bench compare
            """)
    void mistakeIsNamed(String arguments, int exitCode, String cause) throws Exception {
        Fareswitch.Ended ended = Fareswitch.command(directory, arguments.split(" "));

        assertThat(ended.err()).startsWith("fareswitch: ").contains(cause).doesNotContain("Exception");
        assertThat(ended.err().lines()).hasSizeLessThanOrEqualTo(3);
        assertThat(ended.exitCode()).isEqualTo(exitCode);
        assertThat(directory.toFile().list()).containsOnly("fareswitch.toml", "empty", "logs");
    }

    @Test
    void noCommandListsThemAll() throws Exception {
        Fareswitch.Ended ended = Fareswitch.command(directory);

        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.err()).contains("demo", "run", "status", "cutoff", "replay", "inspect", "Exit codes");
    }

    @Test
    void versionComesFromTheJar() throws Exception {
        assertThat(Fareswitch.command(directory, "--version").succeeded().out())
                .matches("fareswitch \\d+\\.\\d+\\.\\d+\\S*\\R");
    }
}
