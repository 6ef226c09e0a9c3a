package io.fareswitch.engine.wire;

import static io.fareswitch.engine.wire.Frame.hex;
import static io.fareswitch.engine.wire.Frame.purchase;
import static org.assertj.core.api.Assertions.assertThat;

import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @Test
    void tracksAndPinsAreBlankedInTheCopyAlone() {
        Frame frame = purchase().with(35, "3104830000000012345=2912").with(52, hex("305032E4DF9E9222"));
        Message message = frame.message();

        Secrets.copyBlanked(message, new UnsafeBuffer(new byte[message.length()]), 0);

        assertThat(Frame.fieldsOf(message)).isEqualTo(frame.fields());
        assertThat(blanked(frame.whole()))
                .isEqualTo(frame.with(35, "0".repeat(24)).with(52, "00000000").whole());
    }

    @Test
    void aMessageWithNoSecretIsCopiedAsItIs() {
        assertThat(blanked(purchase().whole())).isEqualTo(purchase().whole());
    }

    /** EE stands for a secret byte. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a cryptogram stays, 9F26 03 575757 82 02 5701",
        "track 2, 9F26 02 1122 57 03 EEEEEE 82 02 7C00",
        "every secret tag, 56 01 EE 99 01 EE 9F1F 01 EE 9F20 01 EE 9F6B 01 EE",
        "in a template, 77 07 70 05 57 03 EEEEEE 95 01 11",
        "in a template of no stated length, 70 80 57 02 EEEE 0000",
        "in a private template, FF8105 04 57 02 EEEE",
        "after a three-byte tag, DF8101 01 57 57 02 EEEE",
        "after padding, 00 00 57 02 EEEE",
        "after padding with FF, 95 01 11 FF 57 02 EEEE FFFF 9F6B 01 EE",
        "a long length, 57 81 02 EEEE 95 01 11",
        "a longer length, 57 82 0002 EEEE 95 01 11",
        "a length past the end, 57 20 EEEEEE",
        "a long length past the end, 57 82 0100 EEEEEE",
        "a tag and nothing more, 95 01 11 9F",
        "half a length, 57 84 00"
    })
    void chipDataLosesItsTracksAndNothingElse(String story, String tlv) {
        Frame frame = purchase().with(55, hex(tlv)).with(57, hex("5701EE"));

        assertThat(blanked(frame.whole()))
                .isEqualTo(frame.with(55, hex(tlv.replace("EE", "30"))).whole());
    }

    static String blanked(String whole) {
        byte[] copy = new byte[7 + whole.length()];
        Secrets.copyBlanked(Frame.read(whole), new UnsafeBuffer(copy), 7);
        return Frame.text(copy).substring(7);
    }
}
