package io.fareswitch.gateway.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
                .contains("agree with these nets", "replay verify --data 'my demo'")
                .containsPattern("Sum +0\\.00")
                .containsPattern("median \\d+\\.\\d\\d ms");
        assertThat(demo.err()).isEmpty();
        assertThat(home).isEmptyDirectory();
        assertThat(data.resolve("out/11002900")).isDirectoryRecursivelyContaining("glob:**ACOM");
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
}
