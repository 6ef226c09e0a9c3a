package io.fareswitch.engine.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.agrona.concurrent.UnsafeBuffer;

/** Dates, digits and institution codes, against the JDK's. */
class NumbersTest {
    @Example
    void everyDayOfFiveCenturiesHasItsMonthAndDay() {
        for (LocalDate date = LocalDate.of(1900, 1, 1); date.getYear() <= 2400; date = date.plusDays(1)) {
            assertThat(Dates.monthDay((int) date.toEpochDay()))
                    .isEqualTo(date.getMonthValue() * 100 + date.getDayOfMonth());
        }
    }

    @Example
    void theYearTurnsAtMidnight() {
        long newYear = LocalDate.of(2027, 1, 1).toEpochDay() * 86_400_000;

        assertThat(Dates.transmissionTime(newYear - 1)).isEqualTo(1231235959);
        assertThat(Dates.transmissionTime(newYear)).isEqualTo(101000000);
    }

    @Property(seed = "1")
    void field7IsTheLocalTime(@ForAll @LongRange(min = -100_000_000_000L, max = 5_000_000_000_000L) long localMs) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(localMs, 1000), 0, ZoneOffset.UTC);

        assertThat("%010d".formatted(Dates.transmissionTime(localMs)))
                .isEqualTo(time.format(DateTimeFormatter.ofPattern("MMddHHmmss")));
        assertThat(Dates.day(localMs)).isEqualTo(time.toLocalDate().toEpochDay());
    }

    @Property(seed = "2")
    void upToNineteenDigitsAreReadAndWritten(@ForAll @NumericChars @StringLength(min = 1, max = 19) String digits) {
        long value = Digits.read(Frame.buffer("x" + digits), 1, digits.length());
        byte[] written = new byte[digits.length()];
        Digits.write(new UnsafeBuffer(written), 0, written.length, value);

        assertThat(value).isEqualTo(Long.parseUnsignedLong(digits));
        assertThat(Frame.text(written)).isEqualTo(digits);
    }

    @Property(seed = "3")
    void anInstitutionKeepsItsLeadingZeros(@ForAll @NumericChars @StringLength(min = 1, max = 11) String code) {
        byte[] padded = new byte[11];
        Institution.writePadded(new UnsafeBuffer(padded), 0, Institution.of(code));

        assertThat(Frame.text(padded)).isEqualTo("%-11s".formatted(code));
        assertThat(Institution.ofPadded(new UnsafeBuffer(padded), 0))
                .isEqualTo(Institution.of(code))
                .isNotEqualTo(Institution.NONE)
                .isNotEqualTo(Institution.of("0" + code));
    }
}
