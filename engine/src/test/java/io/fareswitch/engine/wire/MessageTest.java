package io.fareswitch.engine.wire;

import static io.fareswitch.engine.wire.Frame.CENTRE;
import static io.fareswitch.engine.wire.Frame.MEMBER;
import static io.fareswitch.engine.wire.Frame.hex;
import static io.fareswitch.engine.wire.Frame.overwrite;
import static io.fareswitch.engine.wire.Frame.purchase;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading and writing, and the small inputs that have broken other switches. */
class MessageTest {
    private final MessageWriter writer = new MessageWriter();

    @Test
    void aNineteenDigitCardIsReadAndWrittenWhole() {
        Message message =
                purchase().with(2, "9999999999999999999").with(22, "071").message();

        assertThat(Long.toUnsignedString(message.number(Field.CARD))).isEqualTo("9999999999999999999");
        assertThat(message.number(Field.ENTRY_MODE)).isEqualTo(71);
        writer.originate(200, CENTRE, MEMBER, 0).put(Field.CARD, message.number(Field.CARD), 19);
        assertThat(finished()).endsWith("199999999999999999999");
    }

    @Test
    void chineseIsCountedInBytesAndForwardedUnchanged() {
        String name = hex("B5D8 CCFA D2BB BAC5") + " ".repeat(32);
        String rare = Frame.gb18030("𠀀丂€亐");
        Frame frame = purchase().with(43, name).with(44, rare).with(48, Frame.gb18030("地铁一号"));
        Message message = frame.message();

        assertThat(frame.fault()).isZero();
        assertThat(message.length(Field.PRIVATE_DATA)).isEqualTo(8);
        assertThat(message.text(Field.CURRENCY)).isEqualTo("156");
        writer.relay(message, MEMBER, CENTRE, 0).copy(message, FieldSet.ALL);
        assertThat(finished().substring(46)).isEqualTo(frame.body());
    }

    @Test
    void bitOneIsObeyedWhenReadingAndDerivedWhenWriting() {
        Message message = Frame.read(Frame.withHeader("0820" + hex("8020000000000000 0000000000000000") + "000123"));

        assertThat(message.structuralFault()).isZero();
        assertThat(message.number(Field.TRACE)).isEqualTo(123);
        writer.amend(message).copy(message, FieldSet.ALL);
        assertThat(finished().substring(46)).isEqualTo("0820" + hex("0020000000000000") + "000123");
        writer.amend(message).copy(message, FieldSet.ALL).put(Field.NETWORK_CODE, 301);
        assertThat(finished().substring(46)).isEqualTo("0820" + hex("8020000000000000 0400000000000000") + "000123301");
    }

    @Test
    void field28IsNineBytes() {
        Frame frame = purchase().with(28, "C00001500");

        assertThat(frame.fault()).isZero();
        assertThat(frame.message().text(Field.HOLDER_FEE)).isEqualTo("C00001500");
        assertThat(frame.message().text(Field.ACQUIRER)).isEqualTo("11002900");
        assertThat(purchase().with(28, "000001500").fault()).isEqualTo(10285);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0229120000", "1231235959", "0101000000"})
    void field7HasNoYearSoAnyYearsDateIsGood(String time) {
        assertThat(purchase().with(7, time).fault()).isZero();
    }

    @Test
    void aViewForgetsTheMessageBefore() {
        Message message = Frame.reversal().message();
        String echo = Frame.echo().whole();

        message.wrap(Frame.buffer(echo), 0, echo.length());

        assertThat(Frame.fieldsOf(message)).isEqualTo(Frame.echo().fields());
        assertThat(message.number(Field.AMOUNT)).isZero();
        assertThat(message.text(Field.CARD)).isEmpty();
        assertThat(message.packed(Field.TERMINAL)).isEqualTo(0x2020202020202020L);
        assertThat(message.institution(Field.ACQUIRER)).isEqualTo(Institution.NONE);
        assertThat(OriginalData.TRACE.in(message)).isZero();
        assertThat(Detail.REASON.isIn(message)).isFalse();
    }

    @Test
    void thePartsOfFields60And90AreWhereTheProfileSays() {
        Message message = Frame.reversal()
                .with(
                        60,
                        "4354" + "0" + "6" + "2" + "0" + "03" + "00" + "07" + "0" + "18" + "4" + "000" + "1" + "5"
                                + "00" + "09" + "3" + "27")
                .with(90, "0200" + "000122" + "1221082959" + "00011002900" + "00011003200")
                .message();

        assertThat(Detail.values())
                .extracting(detail -> detail.numberIn(message))
                .containsExactly(4354, 6, 2, 3, 7, 18, 4, 1, 5, 9, 3, 27);
        assertThat(OriginalData.values())
                .extracting(part -> part.in(message))
                .containsExactly(200L, 122L, 1221082959L, 11002900L, 11003200L);
        assertThat(Stamp.ofOriginal(message)).isEqualTo(1221082959_000122L);
    }

    @Test
    void anAnswerKeepsTheVersionAndUserInformationOfItsRequest() {
        Message request = Frame.read(overwrite(overwrite(purchase().whole(), 1, hex("81")), 40, hex("A5")));

        writer.answer(request, MEMBER, CENTRE, 7).putResponse(ResponseCode.APPROVED);
        assertThat(finished())
                .isEqualTo(hex("2E81") + "0060" + "11002900   " + "00010000   " + hex("000000 07") + "00000000"
                        + hex("A5") + "00000" + "0210" + hex("0000000002000000") + "00");

        writer.relay(request, MEMBER, CENTRE, 7);
        assertThat(finished()).startsWith(hex("2E82")).contains(hex("A5") + "00000" + "0200");
    }

    /** JT/T figure 47 and §6.4.3.1. */
    @Test
    void aRejectIsANewHeaderAndTheOriginalInAtMost1892Bytes() {
        String original = purchase().with(2, "31048300X").whole();

        assertThat(Frame.written(writer, writer.reject(Frame.read(original), MEMBER, CENTRE, 10025)))
                .isEqualTo(hex("2E02") + "%04d".formatted(46 + original.length()) + "11002900   " + "00010000   "
                        + hex("000000 00") + "00000000" + hex("00") + "10025" + original);
        assertThat(writer.reject(Frame.read("x".repeat(2048)), MEMBER, CENTRE, 15))
                .isEqualTo(1892);
    }

    @Test
    void aValueThatDoesNotFitIsRefusedWithoutBeingShown() {
        writer.originate(200, CENTRE, MEMBER, 0);

        assertThatThrownBy(() -> writer.put(Field.CARD, Frame.buffer("7".repeat(20)), 0, 20))
                .hasMessage("field 2 cannot hold 20 bytes");
        assertThatThrownBy(() -> writer.put(Field.TRACE, 7_777_777)).hasMessageNotContaining("777");
        assertThatThrownBy(() -> writer.put(Field.AMOUNT, -1)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "0200, 300000, 02, BALANCE_INQUIRY",
        "0200, 001000, 00, PURCHASE",
        "0200, 200000, 00, PURCHASE_VOID",
        "0220, 000000, 00, OFFLINE_PURCHASE",
        "0220, 200000, 00, REFUND",
        "0220, 200000, 69, OFFLINE_REFUND",
        "0100, 030000, 06, PRE_AUTHORISATION",
        "0100, 200000, 06, PRE_AUTHORISATION_VOID",
        "0200, 000000, 06, COMPLETION",
        "0220, 000000, 06, COMPLETION_ADVICE",
        "0200, 200000, 06, COMPLETION_VOID",
        "0200, 600000, 91, LOAD",
        "0200, 630000, 91, CASH_LOAD",
        "0200, 170000, 91, CASH_LOAD_VOID",
        "0200, 620000, 91, TRANSFER_LOAD",
        "0100, 000000, 00, AUTHORISATION",
        "0100, 330000, 00, ACCOUNT_VERIFICATION",
        "0420, 630000, 91, REVERSAL",
        "0200, 640000, 91,",
        "0100, 630000, 91,"
    })
    void aTransactionIsKnownByItsTypeAndFields3And25(String type, String processing, String condition, Kind kind) {
        assertThat(Kind.of(purchase()
                        .as(type)
                        .with(3, processing)
                        .with(25, condition)
                        .message()))
                .isEqualTo(kind);
    }

    private String finished() {
        return Frame.written(writer, writer.finish());
    }
}
