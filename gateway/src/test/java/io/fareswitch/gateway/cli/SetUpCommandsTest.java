package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetUpCommandsTest {
    private static final String TOML = """
            [centre]
            id = "00010000"
            environment = "test"
            data = "data"
            [[member]]
            id = "11002900"
            name = "上海地铁"
            online = "127.0.0.1:7101"
            bins = ["310477", "310478"]
            mak = "8A3E51C7F2046D9B"
            """;

    @TempDir
    Path folder;

    @Test
    void checkShowsWhatWasReadAndStartsNothing() throws IOException {
        assertThat(check(TOML.replace("\n", "\r\n")).ended(0))
                .contains("is valid: centre 00010000, test", "11002900  上海地铁  310477 310478");
        assertThat(folder.toFile().list()).containsExactly("fareswitch.toml");
    }

    @Test
    void checkNamesTheLineOfAMistake() throws IOException {
        assertThat(check(TOML.replace("bins", "bin")).ended(2)).contains("line 9", "\"bins\"");
    }

    @Test
    @Tag("system")
    void bashCompletesCommandsAndOptions() throws Exception {
        Files.writeString(folder.resolve("completion"), Run.of("completion").ended(0));

        assertThat(completed("fareswitch ba")).isEqualTo("backup");
        assertThat(completed("fareswitch replay wh")).isEqualTo("what-if");
        assertThat(completed("fareswitch replay trace --rr")).isEqualTo("--rrn");
    }

    private Run check(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("fareswitch.toml"), text, Charset.forName("GB18030"));
        return Run.of("config", "check", "--config", file);
    }

    private String completed(String line) throws IOException {
        String script = ". ./completion; COMP_LINE=$0; COMP_WORDS=($0); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                + " _complete_fareswitch; echo ${COMPREPLY[*]}";
        Process bash = new ProcessBuilder("bash", "-c", script, line)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}
