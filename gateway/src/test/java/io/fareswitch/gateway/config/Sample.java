package io.fareswitch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A configuration with every kind of table, to be spoiled one line at a time. */
record Sample(Path folder) {
    static final String KEY = "8A3E51C7F2046D9B";
    static final String TEXT = """
            [centre]
            id = "00010000"
            environment = "test"  # 测试环境
            data = "data"

            [journal]

            [timing]
            cutoff = "22:30"

            [limits]

            [[member]]
            id = "11002900"
            name = "上海地铁（一号线）"
            online = "127.0.0.1:7101"
            bins = ["310477", "310478"]
            mak = "8A3E51C7F2046D9B"

            [[fee]]
            transaction = "purchase"
            interchange = "0.75%"

            [purse]
            listen = "127.0.0.1:7301"

            [[purse.terminal]]
            id = "KIOSK001"
            merchant = "290000041110001"
            member = "11002900"

            [[purse.operator]]
            id = "1"

            [agents]
            listen = "127.0.0.1:7401"
            member = "11002900"

            [[agents.terminal]]
            id = "290000000001"

            [[agents.operator]]
            id = "00000001"
            """;

    /** The text with a line put first in a table, in place of any there that sets the same key. */
    static String with(String text, String table, String line) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        int start = lines.indexOf(table) + 1;
        assertThat(start).as("the sample has %s", table).isPositive();
        for (int i = start; i < lines.size() && !lines.get(i).isEmpty(); i++) {
            if (lines.get(i).startsWith(line.split(" ", 2)[0] + " ")) {
                lines.remove(i);
                break;
            }
        }
        lines.add(start, line);
        return String.join("\n", lines) + "\n";
    }

    /** The number of a table's first line after its title. */
    static int lineIn(String table) {
        return TEXT.lines().toList().indexOf(table) + 2;
    }

    Configuration read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    Configuration read(byte[] bytes) {
        try {
            return ConfigurationFile.read(Files.write(folder.resolve("fareswitch.toml"), bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String error(String text) {
        return error(text.getBytes(StandardCharsets.UTF_8));
    }

    /** What follows the file's name. No error may show the key, or take a second line. */
    String error(byte[] bytes) {
        ConfigurationException error = catchThrowableOfType(ConfigurationException.class, () -> read(bytes));
        String name = folder.resolve("fareswitch.toml").toString();
        assertThat(error).as("an error").isNotNull().hasMessageStartingWith(name);
        String rest = error.getMessage().substring(name.length());
        assertThat(rest).doesNotContain(KEY.substring(0, 4), KEY.substring(12), "\n");
        return rest.replaceFirst("^,? ", "");
    }
}
