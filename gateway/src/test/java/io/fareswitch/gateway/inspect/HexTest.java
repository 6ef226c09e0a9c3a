package io.fareswitch.gateway.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HexTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2E0200AB",
                "2e 02 00 ab",
                " 2E02\r\n00AB\n",
                "0x2E0200AB",
                "{0x2e, 0x2, 0x0, 0xab}",
                "0x2e0x020x000xab",
                "\"\\x2e\\x02\\x00\\xab\"",
                "2e:02:00:ab",
                "2E-02-00-AB",
                "\uFEFF2E\u00A002\u300000\tAB"
            })
    void readsWhatPeoplePaste(String pasted) {
        assertThat(Hex.parse(pasted)).containsExactly(0x2E, 0x02, 0x00, 0xAB);
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        00000000: 3030 3935 6162 6364 6566 3031 3233 3435  0095abcdef012345
        00000010: 3637 38                                  678
        """, """
        00000000  30 30 39 35 61 62 63 64  65 66 30 31 32 33 34 35  |0095abcdef012345|
        00000010  36 37 38                                          |678|
        00000013
        """, """
        0000   30 30 39 35 61 62 63 64 65 66 30 31 32 33 34 35   0095abcdef012345
        0010   36 37 38                                          678
        """, """
        \t0x0000:  3030 3935 6162 6364 6566 3031 3233 3435  0095abcdef012345
        \t0x0010:  3637 38                                  678
        """})
    void leavesOutTheMarginsOfADump(String dump) {
        assertThat(new String(Hex.parse(dump), StandardCharsets.US_ASCII)).isEqualTo("0095abcdef012345678");
    }

    @Test
    void saysWhereItIsNotHex() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Hex.parse("2E02\n3O"))
                .withMessage("character 2 of line 2 is not a hex digit");
        assertThatIllegalArgumentException().isThrownBy(() -> Hex.parse("2E0")).withMessageContaining("odd number");
        assertThatIllegalArgumentException().isThrownBy(() -> Hex.parse(" ")).withMessageContaining("no hex digits");
    }
}
