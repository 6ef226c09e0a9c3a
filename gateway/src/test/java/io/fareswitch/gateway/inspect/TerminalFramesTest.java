package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fareswitch.engine.agent.AgentMessage;
import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Frames of both kinds of terminal, written from their standards' tables. */
class TerminalFramesTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String SERIAL = "03104770000123456789";
    private static final String MASKED = "310477*********6789";
    private static final String APPLY = "7F" + "42B040" + "00000000" + "5200" + "0031" + "00" + "00000000" + "00"
            + "5EC12E75" + "2900" + SERIAL + "01" + "00007E5E7E5F" + "02" + "290000000001" + "0010" + "20261221083000"
            + "000003E8" + "11223344" + "55667788" + "7F";
    private static final String TOP_UP = "6000000000" + "612200000000" + "0300" + "7000000000800042" + "19"
            + SERIAL.substring(1) + "0" + "801325" + "000000005000" + ascii("KIOSK001") + "0047" + ascii("RQ") + SERIAL
            + "010101" + "00001388" + "11223344" + "0007" + "000003E8" + "02" + "290000000001" + "20261221083000"
            + "55667788" + "0022" + ascii("0000000000000001secret");

    private final List<Entry> entries = new ArrayList<>();

    @Test
    void agentsRequestIsUnescapedAndNamed() throws IOException {
        read(APPLY + APPLY);

        assertThat(entries).hasSize(2);
        assertThat(entries.get(1).items())
                .extracting(Item::name, Item::value, Item::meaning)
                .contains(
                        tuple("session code", "(hidden)", ""),
                        tuple("card number", MASKED, ""),
                        tuple("amount", "00007E7F", "323.83 yuan"),
                        tuple("sequence", "0010", "16"),
                        tuple("MAC1", "55667788", ""));
    }

    /** The catalogued check values, over "123456789", which is as long as the answer to B000. */
    @ParameterizedTest
    @CsvSource({"31C3, xmodem", "29B1, ccitt-false", "4B37, modbus", "1234, wrong in every variant"})
    void crcIsGivenItsVariant(String crc, String variant) throws IOException {
        read("7F42B000000000004100" + "0009" + "01" + "0000" + crc + "00" + ascii("123456789") + "7F");

        assertThat(entries.get(0).items()).extracting(Item::name, Item::meaning).contains(tuple("CRC", variant));
    }

    @ParameterizedTest
    @EnumSource
    void everyAgentsMessageHasItsLayouts(AgentMessage message) throws IOException {
        byte[] reply = new byte[message.replyBytes()];
        read(HEX.formatHex(AgentFrame.request(message.type(), new byte[message.requestBytes()], Crc.ARC)
                        .toWire())
                + HEX.formatHex(new AgentFrame('B', message.type(), 'A', 0, 0, 0, reply, true).toWire()));

        assertThat(entries.get(0).items())
                .extracting(Item::name, Item::value)
                .contains(tuple(message.hasPassword() ? "password" : "session code", "(hidden)"));
        assertThat(entries.get(1).items()).last().extracting(Item::name).isEqualTo("result");
    }

    @Test
    void purseRequestIsReadWithOrWithoutItsLength() throws IOException {
        read(TOP_UP);
        read("%04X".formatted(TOP_UP.length() / 2) + TOP_UP);

        assertThat(entries.get(0)).isEqualTo(entries.get(1));
        assertThat(entries.get(0).items())
                .extracting(Item::field, Item::value, Item::meaning)
                .contains(
                        tuple("2", MASKED, ""),
                        tuple("3", "801325", "top up request"),
                        tuple("4", "000000005000", "50.00 yuan"),
                        tuple("58.1", MASKED, ""),
                        tuple("58.3", "7", ""),
                        tuple("63", "0000000000000001 (hidden)", ""));
    }

    @Test
    void uploadListsItsPurchasesWithTheirCardsMasked() throws IOException {
        read("6000000000612200000000" + "0320" + "0000000000010000" + "0095" + "01" + SERIAL + "06" + "00003"
                + "0000000200" + "0000000800" + "290000000001" + "0000000001" + "20261221083000" + "0000000042" + "0");

        assertThat(entries.get(0).items())
                .extracting(Item::field, Item::value, Item::meaning)
                .endsWith(tuple("48", "01", ""), tuple("48.1", MASKED, "2.00 yuan at 20261221083000, sequence 3"));
    }

    @Test
    void frameCutAnywhereIsRefusedAndShowsNoCard() {
        for (String hex : List.of(APPLY, TOP_UP, "%04X".formatted(TOP_UP.length() / 2) + TOP_UP)) {
            byte[] whole = HEX.parseHex(hex);
            for (int length = 1; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertThatThrownBy(() -> Frames.read(cut, entries::add))
                        .isInstanceOf(UnreadableException.class)
                        .hasMessageStartingWith("frame 1 does not parse");
            }
        }
        assertThat(entries).isEmpty();
    }

    @Test
    void anyBitChangedIsShownOrRefusedWithoutASecret() throws IOException {
        for (String hex : List.of(APPLY, TOP_UP)) {
            for (int bit = 0; bit < hex.length() * 4; bit++) {
                byte[] changed = HEX.parseHex(hex);
                changed[bit / 8] ^= (byte) (1 << bit % 8);
                try {
                    Frames.read(changed, entries::add);
                } catch (UnreadableException e) {
                    assertThat(e).hasMessageContaining("does not parse");
                }
            }
        }
        assertThat(entries.toString()).doesNotContain("000012345", "secret", ascii("secret"), "5EC12E75");
    }

    private void read(String hex) throws IOException {
        Frames.read(HEX.parseHex(hex), entries::add);
    }

    private static String ascii(String text) {
        return HEX.formatHex(text.getBytes(US_ASCII));
    }
}
