package io.fareswitch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void chineseTakesTwoColumnsAndAnAccentNone() {
        Table table = new Table("<>")
                .row("上海（一）", 1)
                .row("Xi\u0304'a\u0304n", 22)
                .row("𠮷ｶ", 333)
                .rule();

        assertThat(table.toString().lines())
                .containsExactly("上海（一）    1", "Xi\u0304'a\u0304n        22", "𠮷ｶ         333", "-".repeat(15));
    }
}
