package io.fareswitch.engine.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests work on eight bytes at once, so every byte is tried in every place, against a regular expression. */
class FormatTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"NUMERIC; [0-9]*", "ALPHANUMERIC; [0-9A-Za-z ]*", "TEXT; [\\x20-\\x7E\\x80-\\xFE]*"})
    void everyByteInEveryPlace(Format format, String allowed) {
        for (int length = 1; length <= 17; length++) {
            tryEachByte(format, Pattern.compile(allowed), "09".repeat(9).substring(0, length));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "TIME; 130509; ([01]\\d|2[0-3])[0-5]\\d[0-5]\\d",
                "YEAR_MONTH; 0010; \\d\\d(0[1-9]|1[0-2])|0000",
                "MONTH_DAY; 0130; (0[13578]|1[02])(0[1-9]|[12]\\d|3[01])"
                        + "|(0[469]|11)(0[1-9]|[12]\\d|30)|02(0[1-9]|[12]\\d)|0000",
                "MONTH_DAY_TIME; 0110235959; (0[1-9]|1[0-2])(0[1-9]|[12]\\d|30)([01]\\d|2[0-3])[0-5]\\d[0-5]\\d"
            })
    void everyByteInEveryPlaceOfADate(Format format, String sound, String allowed) {
        tryEachByte(format, Pattern.compile(allowed), sound);
    }

    /** Once at the very end of its buffer, and once before bytes that no format allows. */
    private static void tryEachByte(Format format, Pattern allowed, String sound) {
        for (int place = 0; place < sound.length(); place++) {
            for (char c = 0; c < 256; c++) {
                String value = sound.substring(0, place) + c + sound.substring(place + 1);
                for (String after : List.of("", "\0".repeat(8))) {
                    DirectBuffer buffer =
                            new UnsafeBuffer(("\0" + value + after).getBytes(StandardCharsets.ISO_8859_1));
                    assertThat(format.accepts(buffer, 1, value.length()))
                            .as("byte %d at %d of %d", (int) c, place, value.length())
                            .isEqualTo(allowed.matcher(value).matches());
                }
            }
        }
    }
}
