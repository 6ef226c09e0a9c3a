package io.fareswitch.gateway.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class TerminalKeysTest {
    @Test
    void macIsThePublishedOne() {
        byte[] mac = TerminalKeys.mac(
                ClearKey.parse(Cipher.DES, "2222222222222222"),
                HexFormat.of().parseHex("1234567890ABCDEFABCDEF1234567890"));

        assertThat(new String(mac, US_ASCII)).isEqualTo("E267B6E2");
    }
}
