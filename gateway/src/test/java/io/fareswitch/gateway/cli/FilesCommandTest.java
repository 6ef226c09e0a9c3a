package io.fareswitch.gateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.exchange.Counter;
import io.fareswitch.gateway.fixture.Records;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The member's commands and the operator's, against a running switch. */
class FilesCommandTest {
    @TempDir
    Path folder;

    private Counter counter;
    private String output;

    @BeforeEach
    void start() throws IOException {
        counter = new Counter(folder);
    }

    @AfterEach
    void stop() {
        counter.close();
    }

    private int run(Object... arguments) {
        StringWriter text = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(text, true))
                .setErr(new PrintWriter(text, true))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        output = text.toString();
        return exitCode;
    }

    private int as(Records.Party member, String command, Object... more) {
        return run(Stream.concat(
                        Stream.of(
                                "files",
                                command,
                                "--member",
                                member.id(),
                                "--server",
                                "127.0.0.1:"
                                        + counter.centre
                                                .filesAddressOf(member.id())
                                                .getPort()),
                        Stream.of(more))
                .toArray());
    }

    private Path saved(String name, String bytes) throws IOException {
        return Files.writeString(folder.resolve(counter.name(name)), bytes, ISO_8859_1);
    }

    @Test
    void memberSendsFetchesAndDisputesWithNothingButTheCommands() throws IOException {
        Path rides = saved("ONF@01", counter.onf(2));
        assertThat(as(Counter.SHANGHAI, "put", "--compress", rides)).isZero();
        assertThat(as(Counter.SHANGHAI, "put", rides)).isEqualTo(1);
        assertThat(output).contains("D4");
        counter.cutOff();

        assertThat(as(Counter.NANJING, "list", "--date", counter.date)).isZero();
        assertThat(output).containsPattern(counter.name("INF@51C +") + (46 + 2 * 546 + 81));
        assertThat(as(Counter.NANJING, "get", "--compress", "--date", counter.date, "--out", folder.resolve("in")))
                .isZero();
        for (File fetched : folder.resolve("in").toFile().listFiles()) {
            assertThat(fetched)
                    .usingCharset(ISO_8859_1)
                    .hasContent(counter.published(Counter.NANJING, fetched.getName()));
            assertThat(run("inspect", fetched)).as(output).isZero();
            assertThat(output).doesNotContain(Counter.CARD.substring(3));
        }
        assertThat(run("files", "references", folder.resolve("in").resolve(counter.name("INF@51C"))))
                .isZero();
        String reference = counter.date + "-0000-0000-0000-000000000002";
        assertThat(output).contains("000000000001|" + reference + "|310488*********2345|2.00");

        assertThat(as(Counter.NANJING, "put", saved("aots@01isdalleif.csv", "4007,11003010,1," + reference)))
                .isZero();
        assertThat(run("disputes", "list", "--config", counter.configuration)).isZero();
        assertThat(output).containsPattern(reference + ".* 2.00 +4007 other");
        assertThat(run("disputes", "grant", "--config", counter.configuration, reference, "--amount", "2.01"))
                .isEqualTo(1);
        assertThat(run("disputes", "grant", "--config", counter.configuration, reference, "--amount", "0.5"))
                .isZero();
        assertThat(counter.cutOff()).isEqualTo(-50);
    }

    @Test
    void operatorSettlesASuspect() throws IOException {
        as(
                Counter.SHANGHAI,
                "put",
                saved(
                        "FH@29000000000001",
                        Records.fh(
                                Counter.SHANGHAI, Records.with(counter.tap(1).fh(Counter.SHANGHAI), 161, "00000000"))));

        run("suspects", "list", "--config", counter.configuration);
        assertThat(output).containsPattern("11002900 +11003010 +\\*2345 +2.00 +wrong TAC");
        assertThat(run("suspects", "settle", "--config", counter.configuration, "--all-from", "11002900"))
                .isZero();
        assertThat(counter.cutOff()).isEqualTo(200);
    }

    @Test
    void checkSaysWhatWouldBeRejectedWithWhateverItIsGiven() throws IOException {
        String good = counter.tap(1).purse(Counter.SHANGHAI);
        String forged = Records.with(counter.tap(2).purse(Counter.SHANGHAI), 333, "00000000");
        Path file = saved(
                "ONF@01", Records.sequential(Counter.SHANGHAI, good, good, Records.with(good, 38, "840"), forged));

        assertThat(run("files", "check", file)).isEqualTo(1);
        assertThat(output)
                .contains(
                        "record 3 is rejected: the same ride",
                        "record 4 is rejected: field \"currency\"",
                        "2 rejected, 0 held",
                        "Not checked: the MAC");
        assertThat(run("files", "check", file, "--config", counter.configuration))
                .isEqualTo(1);
        assertThat(output).contains("record 5 is held: its TAC");
        assertThat(run(
                        "files",
                        "check",
                        saved("ONF@02", counter.onf(2)),
                        "--mmk",
                        saved("key", Records.MASTER_KEY + "\r\n")))
                .isZero();
        assertThat(run("files", "check", saved("ONF@02", counter.onf(2)), "--mmk", saved("key", Records.TAC_KEY)))
                .isEqualTo(1);
        assertThat(output).contains("field \"MAC\"");
        assertThat(run("files", "check", saved("rides.txt", ""))).isEqualTo(1);
        assertThat(output).contains("wanted one like ONF");
    }

    @Test
    void checkWithNoKeyReadsAFileThatAnEditorSavedAsUtf8() throws IOException {
        String named = Records.with(counter.tap(1).purse(Counter.SHANGHAI), 134, Records.in("GB18030", "上海巴士"));
        String sealed = Records.sequential(Counter.SHANGHAI, named);
        Path file = saved("ONF@01", Records.in("UTF-8", new String(sealed.getBytes(ISO_8859_1), "GB18030")));

        assertThat(run("files", "check", file)).as(() -> output).isZero();
    }

    @Test
    void pageOfLayoutsIsTheOneThatTheyGive() {
        run("files", "layouts");

        assertThat(Path.of("../docs/layouts.md"))
                .as("write it again with: ./fareswitch files layouts")
                .usingCharset(UTF_8)
                .hasContent(output);
    }
}
