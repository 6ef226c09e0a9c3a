package io.fareswitch.gateway.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '~',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "上海地铁#上海地铁",
                "0#0",
                "11002900#11002900",
                "000041#'000041",
                "290000000041#'290000000041",
                "1E5#'1E5",
                "=1+1#'=1+1",
                "+1#'+1",
                "-1#'-1",
                "@SUM(A1)#'@SUM(A1)",
                "＝1#'＝1",
                "~\t=1~#~\"'\t=1\"~",
                "a;=1#\"a;=1\"",
                "~a\n=1~#~\"a\n=1\"~",
                "a\",=1#\"a\"\",=1\"",
                "~~#~~"
            })
    void cellStaysText(String value, String cell) {
        assertThat(Sheet.text(value)).isEqualTo(cell);
    }

    @Test
    void terminalIsGivenNothingToObey() {
        assertThat(Printable.of("闸机\u001B[2J\u202E\n")).isEqualTo("闸机?[2J??");
    }
}
