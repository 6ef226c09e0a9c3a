package io.fareswitch.gateway.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.event.Level;

class LogTest {
    @Test
    void anEventIsOneLineWithItsCardsMaskedAndItsFilesNamed() {
        Exception cause =
                new IllegalStateException("card 3104880000000012345\r\nINFO forged", new IOException("\u001b[2J"));

        String line = Log.line(Level.ERROR, "FH26122129000000000001 of 11002900:\n卡号6212345678901234", cause);

        assertThat(line)
                .matches("\\d{4}-\\S+ ERROR [^\\p{Cc}]+")
                .contains(
                        "FH26122129000000000001 of 11002900:?卡号621234******1234",
                        "310488*********2345",
                        "caused by java.io.IOException");
    }

    @Test
    void aFloodOfOneKindIsCutAndCountedAndHidesNoOther() {
        Allowance allowance = new Allowance();

        long written = IntStream.range(0, 1000)
                .filter(i -> allowance.take("flood", 0) != Allowance.REFUSED)
                .count();

        assertThat(written).isEqualTo(100);
        assertThat(allowance.take("another", 0)).isZero();
        assertThat(allowance.take("flood", 200_000_000)).isEqualTo(900);
        assertThat(allowance.take("flood", 200_000_000)).isEqualTo(Allowance.REFUSED);
    }
}
