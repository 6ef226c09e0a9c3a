package io.fareswitch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuningTest {
    @TempDir
    Path folder;

    @Test
    void idleSwitchSleepsUnlessToldToSpin() {
        assertThat(read("").spinNs()).isEqualTo(2_000_000);
        assertThat(read("spin = 'off'").spinNs()).isZero();
        assertThat(read("spin = 'always'").spinNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void layoutFollowsTheCoresUnlessGiven() {
        assertThat(Stream.of(1, 2, 7, 8).map(ThreadLayout::forCores))
                .containsExactly(ThreadLayout.SINGLE, ThreadLayout.PAIRED, ThreadLayout.PAIRED, ThreadLayout.STAGED);
        assertThat(read("").threads())
                .isEqualTo(ThreadLayout.forCores(Runtime.getRuntime().availableProcessors()));
        assertThat(read("threads = 'staged'").threads()).isEqualTo(ThreadLayout.STAGED);
        assertThat(read("threads = 'single'").threads()).isEqualTo(ThreadLayout.SINGLE);
    }

    @Test
    void warmUpCanBeLengthenedOrLeftOut() {
        assertThat(read("warm_up = '5s'").warmUp()).isEqualTo(Duration.ofSeconds(5));
        assertThat(read("warm_up = 'off'").warmUp()).isZero();
    }

    @Test
    void mistakeIsAnsweredWithTheChoices() {
        assertThat(new Sample(folder).error(text("spin = 'never'"))).contains("spin", "\"always\", \"off\"");
        assertThat(new Sample(folder).error(text("threads = 'many'"))).contains("threads", "single", "staged");
    }

    private Tuning read(String line) {
        return new Sample(folder).read(text(line)).tuning();
    }

    private static String text(String line) {
        return Sample.TEXT + "\n[performance]\n" + line + "\n";
    }
}
