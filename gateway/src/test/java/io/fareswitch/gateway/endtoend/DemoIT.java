package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path directory;

    @Test
    void tellsTheDayAndLeavesANetworkThatRunsAgain() throws Exception {
        Path home = Files.createDirectory(directory.resolve("home"));
        Path data = directory.resolve("my demo");
        Fareswitch.Ended demo;
        try (Fareswitch running =
                new Fareswitch(directory, List.of("-Duser.home=" + home), "demo", "--data", "my demo")) {
            demo = running.awaitEnd().succeeded();
        }

        assertThat(demo.out())
                .containsSubsequence("(51)", "(94)", "(A0)", "(4351)", "(98)", "(4361)", "(4360)", "reconnects")
                .containsSubsequence("under DES", "under SM4", "The card refuses it", "grey", "Confirmed", "Cancelled")
                .contains("The cards hold 200.00: the shop owes 80.00, and the kiosk settles 120.00.")
                .contains("agree with these nets", "replay verify --data 'my demo'")
                .containsPattern("Sum +0\\.00")
                .containsPattern("median \\d+\\.\\d\\d ms");
        assertThat(demo.err()).isEmpty();
        assertThat(home).isEmptyDirectory();
        assertThat(data.resolve("out/11002900")).isDirectoryRecursivelyContaining("glob:**ACOM");
        assertThat(firstDaysFile(data.resolve("out/11002900"), "AGT", "_00000001.csv"))
                .containsPattern("confirmed,.*,310488\\*+0100,,30\\.00,card,")
                .containsPattern("cancelled,.*,310477\\*+0100,,40\\.00,card,")
                .contains("owed at the end,,,,,,80.00,,", "still grey,,,,,0,0.00,,");
        assertThat(firstDaysFile(data.resolve("out/11003010"), "IND", "ILOD").lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains(" 000000010000 ", " KIOSK001 "),
                        line -> assertThat(line).contains(" 000000003000 ", " AGT290000000002 "),
                        line -> assertThat(line).contains(" 000000001000 ", " KIOSK001 "));
        try (Fareswitch again = Fareswitch.run(data)) {
            again.terminate().succeeded();
        }
    }

    @Test
    void leavesADirectoryThatIsInUseAlone() throws Exception {
        Path data = Files.createDirectory(directory.resolve("data"));
        Files.writeString(data.resolve("notes.txt"), "mine");

        Fareswitch.Ended demo = Fareswitch.command(directory, "demo", "--data", "data");

        assertThat(demo.exitCode()).isEqualTo(1);
        assertThat(demo.err()).contains("data is not empty");
        assertThat(data.toFile().list()).containsExactly("notes.txt");
    }

    private static String firstDaysFile(Path member, String prefix, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(member)) {
            return Files.readString(
                    files.filter(file -> file.getFileName().toString().startsWith(prefix)
                                    && file.toString().endsWith(suffix))
                            .sorted()
                            .findFirst()
                            .orElseThrow());
        }
    }
}
