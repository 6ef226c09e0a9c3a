package io.fareswitch.bench.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.fareswitch.bench.traffic.Ascii;
import io.fareswitch.bench.traffic.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Benchmarks that are compared do the same work. */
class MicrobenchmarkTest {
    @Test
    void bothCodecsWriteTheSameBytes() throws Exception {
        CodecBenchmark ours = new CodecBenchmark();
        CodecBenchmark theirs = new CodecBenchmark();

        for (int i = 0; i < 64; i++) {
            assertThat(ours.written(ours.fareswitch())).isEqualTo(theirs.j8583());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x9.9", "x9.19", "sm4"})
    void bothMacsAgree(String cipher) {
        MacBenchmark ours = macs(cipher);
        MacBenchmark theirs = macs(cipher);

        for (int i = 0; i < 8; i++) {
            assertThat(ours.alone()).isEqualTo(Ascii.hex(theirs.bouncyCastle()));
        }
    }

    @Test
    void theEngineRefusesNoneOfTheTransactions() {
        DecideBenchmark benchmark = new DecideBenchmark();
        benchmark.openDay();
        for (int i = 0; i < Traffic.REVERSAL_DISTANCE + 500; i++) {
            benchmark.transaction();
        }

        assertThatCode(benchmark::checkDay).doesNotThrowAnyException();
    }

    private static MacBenchmark macs(String cipher) {
        MacBenchmark benchmark = new MacBenchmark();
        benchmark.cipher = cipher;
        benchmark.chooseMembers();
        return benchmark;
    }
}
