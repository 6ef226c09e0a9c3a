package io.fareswitch.gateway.purse;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.purse.wire.ChipRequest;
import io.fareswitch.engine.purse.wire.OfflinePurchase;
import io.fareswitch.engine.purse.wire.Operation;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import io.fareswitch.engine.purse.wire.SurrenderStep;
import io.fareswitch.engine.terminal.Protocol;
import io.fareswitch.gateway.demo.Kiosk;
import io.fareswitch.gateway.terminal.Rig;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurseFramingTest extends Counter {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String KIOSK = HEX.formatHex(("KIOSK001" + MERCHANT).getBytes(US_ASCII));
    /** A sign-off: fields 11, 41, 42 and 60. */
    private static final String SIGN_OFF =
            "6012340056" + "612200000000" + "0820" + "0020000000C00010" + "000777" + KIOSK + "0011" + "000000010020";

    private static byte[] framed(String hex) {
        return HEX.parseHex("%04X".formatted(hex.length() / 2) + hex);
    }

    private static PurseMessage read(byte[] reply) {
        return PurseCodec.decode(Arrays.copyOfRange(reply, 2, reply.length));
    }

    @Test
    void answerIsAsTable42HasItToTheByte() {
        assertThat(wire.send(framed(SIGN_OFF)))
                .isEqualTo(framed("6000561234" + "612200000000" + "0830" + "003800010AC00010" + "000777" + "083000"
                        + "1221" + "0811002900" + HEX.formatHex("08300000077700".getBytes(US_ASCII)) + KIOSK
                        + "0011000000010020"));
    }

    @Test
    void prefixCountsDigitsAndThePadIsNoPartOfTheValue() {
        String hex = "6000000000612200000000" + "0300" + "4000060100000000" + "1931048300000000123450" + "0720" + "0001"
                + "05987650";
        PurseMessage message = PurseCodec.decode(HEX.parseHex(hex));

        assertThat(Stream.of(PurseField.CARD, PurseField.ENTRY_MODE, PurseField.CARD_SEQUENCE, PurseField.ACQUIRER)
                        .map(message::get))
                .containsExactly(NANJING_CARD, "072", "001", "98765");
        assertThat(HEX.formatHex(PurseCodec.encode(message))).isEqualTo(hex);
    }

    @Test
    void framesAreTheSameHoweverTheStreamIsCut() {
        byte[] frame = framed(SIGN_OFF);
        byte[] answer = wire.send(frame);
        for (int i = 0; i < frame.length - 1; i++) {
            assertThat(wire.send(new byte[] {frame[i]})).isEmpty();
        }
        byte[] rest = ByteBuffer.allocate(1 + frame.length + 9)
                .put(frame[frame.length - 1])
                .put(frame)
                .put(frame, 0, 9)
                .array();

        assertThat(HEX.formatHex(wire.send(rest)))
                .isEqualTo(HEX.formatHex(answer).repeat(2));
    }

    @Test
    void messageCutAtEachByteIsAFormatErrorOrClosesTheLink() {
        for (int bytes = 0; bytes < SIGN_OFF.length() / 2; bytes++) {
            Rig.Wire other = rig.connect(Protocol.PURSE);
            byte[] reply = other.send(framed(SIGN_OFF.substring(0, 2 * bytes)));
            assertThat(other.isClosed()).isEqualTo(bytes < 21);
            if (bytes >= 21) {
                answered("30", read(reply));
            }
        }
        topUp(100);
    }

    @ParameterizedTest
    @CsvSource({
        "000777, 00A777",
        "0011000000010020, 00F1000000010020",
        "0011000000010020, 001100000001002000",
        "0020000000C00010, 8020000000C00010",
        "0020000000C00010, 0020000000C08010"
    })
    void badDigitStrayByteOrUnknownFieldIsAFormatError(String good, String bad) {
        answered("30", read(wire.send(framed(SIGN_OFF.replace(good, bad)))));
        topUp(100);
    }

    @ParameterizedTest
    @CsvSource({"6012340056, 6112340056", "08200020, 08300020", "08200020, 0A200020"})
    void whatIsNoRequestClosesTheLink(String good, String bad) {
        assertThat(wire.send(framed(SIGN_OFF.replace(good, bad)))).isEmpty();
        assertThat(wire.isClosed()).isTrue();
    }

    @Test
    void noiseBetweenFramesClosesTheLink() {
        wire.send("GET / HTTP/1.1".getBytes(US_ASCII));
        assertThat(wire.isClosed()).isTrue();
    }

    @Test
    void encryptedDataIsNotSupported() {
        answered("40", read(wire.send(framed(SIGN_OFF.replace("612200000000", "612200100000")))));
    }

    /** A rule that threw would stop the switch, so every part of every kind of message is damaged under a right MAC. */
    @Test
    void noDamageToASealedMessageEscapesTheRules() {
        SplittableRandom random = new SplittableRandom(7);
        Set<String> codes = new TreeSet<>();
        for (int round = 0; round < 4000; round++) {
            Operation operation = Operation.values()[random.nextInt(Operation.values().length)];
            ChipRequest chip = random.nextBoolean() ? kiosk.beginLoad(card, 100) : kiosk.beginPurchase(card, 100);
            PurseMessage message = switch (random.nextInt(6)) {
                case 0 ->
                    kiosk.operation(
                            SurrenderStep.values()[random.nextInt(3)].processingCode(random.nextBoolean()),
                            OTHER_NANJING_CARD,
                            0,
                            "Y" + "0".repeat(114));
                case 1 ->
                    kiosk.operation(
                                    810_000 + operation.code(),
                                    card.number(),
                                    100,
                                    "Y" + Kiosk.FACE + "20261201202612310000001000000000100")
                            .put(PurseField.ORIGINAL, "000001%06d".formatted(round + 1));
                case 2 ->
                    kiosk.message(PurseMessage.UPLOAD, 212)
                            .put(PurseField.BATCH_DATA, OfflinePurchase.field(List.of(kiosk.payOffline(card, 0))));
                case 3 ->
                    kiosk.message(PurseMessage.MANAGEMENT, 360 + random.nextInt(2))
                            .put(PurseField.PARAMETERS, "3600200000003000");
                default ->
                    kiosk.operation(
                                    800_000 + operation.code(),
                                    card.number(),
                                    100,
                                    operation.isSale() ? sale(card.number(), "01") : Kiosk.FACE)
                            .put(PurseField.PURSE, chip.bytes());
            };
            List<PurseField> present =
                    Stream.of(PurseField.values()).filter(message::has).toList();
            PurseField field = present.get(random.nextInt(present.size()));
            StringBuilder value = new StringBuilder(message.get(field));
            boolean text = field == PurseField.DETAILS || field == PurseField.PURSE || field == PurseField.PARAMETERS;
            value.setCharAt(
                    random.nextInt(value.length()), (char) (text ? random.nextInt(256) : '0' + random.nextInt(10)));
            if (random.nextInt(4) == 0 && (text || field == PurseField.CARD || field == PurseField.CONTROL)) {
                value.setLength(random.nextInt(value.length()));
            }
            codes.add(Kiosk.code(
                    kiosk.send(random.nextInt(8) == 0 ? message.remove(field) : message.put(field, value.toString()))));
        }
        assertThat(codes).contains("00", "30", "34").doesNotContain("");
    }
}
