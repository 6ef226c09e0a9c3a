package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class MeterTest {
    private final StringWriter terminal = new StringWriter();
    private long nowNs;

    private void work(boolean shown, long seconds) {
        try (Meter meter = new Meter(new PrintWriter(terminal), shown, () -> nowNs)) {
            nowNs += seconds * 1_000_000_000;
            meter.at("reading", 1, 4);
        }
    }

    @Test
    void longWorkOnATerminalShowsALineAndErasesIt() {
        work(true, 1);

        assertThat(terminal.toString()).matches("\rreading \\[#{6}-{18}] 25%\r {38}\r");
    }

    @Test
    void shortWorkAndAPipeShowNothing() {
        work(true, 0);
        work(false, 60);

        assertThat(terminal.toString()).isEmpty();
    }
}
