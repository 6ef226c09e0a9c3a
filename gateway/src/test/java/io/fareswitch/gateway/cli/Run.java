package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A command that has run in this process. */
public record Run(int exitCode, String out, String err) {
    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(exitCode, out.toString(), err.toString());
    }

    /** What it printed, if it ended so. */
    public String ended(int expected) {
        assertThat(exitCode).as("the exit code, after %s%s", out, err).isEqualTo(expected);
        return out + err;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }
}
