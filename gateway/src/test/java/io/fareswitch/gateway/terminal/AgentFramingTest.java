package io.fareswitch.gateway.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.agent.AgentMessage;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.agent.AgentFrame;
import io.fareswitch.gateway.agent.Crc;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agent POS §1. The frames' CRCs are Python's binascii.crc_hqx. */
class AgentFramingTest extends AgentStory {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** B006 with a wrong session code, all zeros, and no CRC. */
    private static final String ASK = "7F" + "42B00600000000520000160000000000" + "00" + "00".repeat(22) + "7F";

    private static final String WRONG_SESSION =
            "7F" + "42B006000000004100000A0000000000" + "00" + "0000000000000000E007" + "7F";

    /** The check values of the catalogue of CRC algorithms. */
    @ParameterizedTest
    @CsvSource({"XMODEM, 31C3", "CCITT_FALSE, 29B1", "KERMIT, 2189", "ARC, BB3D", "MODBUS, 4B37"})
    void crcVariants(Crc crc, String check) {
        assertThat(crc.of("123456789".getBytes(US_ASCII))).isEqualTo(Integer.parseInt(check, 16));
    }

    @Test
    void configuredCrcIsTheOneThatCounts() {
        rig.restart(AGENTS.replace("[agents]", "[agents]\ncrc = \"modbus\""));
        wire = rig.connect(Protocol.AGENT);
        String head = "7F42B777000000005200000901";

        assertThat(send(head + "00004B3700313233343536373839" + "7F"))
                .isEqualTo("7F42B7770000000041020000010000FFFF007F");
        assertThat(send(head + "000031C300313233343536373839" + "7F"))
                .isEqualTo("7F42B7770000000041030000010000FFFF007F");
    }

    @Test
    void frameMayComeAByteAtATimeOrSeveralAtOnce() {
        for (int at = 0; at < ASK.length() - 2; at += 2) {
            assertThat(send(ASK.substring(at, at + 2))).isEmpty();
        }

        assertThat(send("7F")).isEqualTo(WRONG_SESSION);
        assertThat(send(ASK + ASK + ASK.substring(2))).isEqualTo(WRONG_SESSION.repeat(3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0D0A", "7F7F7F", "7E", "4200", "7F01027F", "7F7E7F", "7F000102030405060708090A0B0C0D0E0F101112"
            })
    void noiseBetweenFramesIsPassedOver(String noise) {
        assertThat(send(ASK + noise + ASK)).isEqualTo(WRONG_SESSION.repeat(2));
    }

    @Test
    void flagAndEscapeAreEscapedBothWays() {
        assertThat(send("7F42" + "7E5F7E5E" + "00000000520000000000000000007F"))
                .isEqualTo("7F42" + "7E5F7E5E" + "00000000410200000000000000007F");
        assertThat(agent.topUp(own, 0x7E7F, rig.time())).isEqualTo(DONE);
    }

    @Test
    void loneEscapeOrWrongLengthIsAFaultAndTheLinkGoesOn() {
        String fault = "7F42B00600000000410100000000000000007F";

        assertThat(send(ASK.replaceFirst("007F$", "7E7F"))).isEqualTo(fault);
        assertThat(send(ASK.replaceFirst("007F$", "7F"))).isEqualTo(fault);
        assertThat(send(ASK)).isEqualTo(WRONG_SESSION);
    }

    @Test
    void badBcdDigitOrShortDataIsAFault() {
        String fault = "7F42B006000000004101000A0000000000000000000000000000E0FF7F";

        assertThat(send(ASK.replaceFirst("007F$", "0A7F"))).isEqualTo(fault);
        assertThat(send("7F42B00600000000520000000000000000007F")).isEqualTo(fault);
    }

    @Test
    void answerOrOtherFormatIsNotSupported() {
        String unsupported = "7F42B00600000000410200000000000000007F";

        assertThat(send(ASK.replaceFirst("52", "41"))).isEqualTo(unsupported);
        assertThat(send(ASK.replaceFirst("42", "58"))).isEqualTo(unsupported);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7F42", "00"})
    void endlessFrameOrNoiseClosesThatLinkAlone(String start) {
        Rig.Wire other = rig.connect(Protocol.AGENT);

        assertThat(other.send(HEX.parseHex(start + "55".repeat(5000)))).isEmpty();

        assertThat(other.isClosed()).isTrue();
        assertThat(agent.topUp(own, 100, rig.time())).isEqualTo(DONE);
    }

    @Test
    void requestsWithAnyBytesChangedAreAnsweredAndMakeNoMoney() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 3000; round++) {
            AgentMessage message = AgentMessage.values()[2 + round % 5];
            byte[] data = HEX.parseHex(agent.session() + "00".repeat(message.requestBytes() - 4));
            int terminalAt = List.of(8, 27, 8, 22, 14).get(round % 5);
            for (int i = 0; i < 12; i++) {
                data[4 + random.nextInt(data.length - 4)] =
                        (byte) (random.nextInt(10) * 16 + random.nextInt(round % 7 == 0 ? 16 : 10));
            }
            System.arraycopy(HEX.parseHex(TERMINAL), 0, data, terminalAt, 6);

            assertThat(wire.send(
                            AgentFrame.request(message.type(), data, Crc.XMODEM).toWire()))
                    .isNotEmpty();
        }
        assertThat(account().usedFen() + account().greyFen()).isZero();
    }

    private String send(String hex) {
        return HEX.formatHex(wire.send(HEX.parseHex(hex)));
    }
}
