package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.examination.Receipt;
import io.fareswitch.replay.examination.Ruling;
import io.fareswitch.replay.examination.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A story with uploads. An offline fare of 200.00 costs 1.50 in interchange, and each member 0.10 for the centre. */
abstract class FileStory extends Story {
    static final long DEAR = 20_000;
    static final long TO_ACQUIRER = DEAR - 150 - 10;
    static final long FROM_ISSUER = -DEAR + 150 - 10;
    static final String FEES =
            "fee = [{transaction = \"offline-purchase\", interchange = \"0.75%\", acquirer_service = "
                    + "\"0.05%\", issuer_service = \"0.05%\"}]";
    static final String EIGHT = "20261221080000";

    private int uploads;

    @BeforeEach
    void feesAreAgreed() throws IOException {
        given(FEES);
    }

    Records.Tap tap(int counter) {
        return new Records.Tap(nanjing.party(), NANJING_CARD, counter, DEAR, EIGHT);
    }

    String purse(int counter) {
        return tap(counter).purse(shanghai.party());
    }

    String line(int counter) {
        return tap(counter).fh(shanghai.party());
    }

    Receipt uploads(City sender, Upload.Type type, String file) {
        return uploads(sender, "FILE" + ++uploads, type, file);
    }

    Receipt uploads(City sender, String name, Upload.Type type, String file) {
        try {
            return centre.examiner()
                    .examine(new Upload(
                            sender.id(), name, type, () -> new ByteArrayInputStream(file.getBytes(ISO_8859_1))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Shanghai's ONF. */
    Receipt onf(String... records) {
        return uploads(shanghai, Upload.Type.RIDES, Records.sequential(shanghai.party(), records));
    }

    Receipt fh(String... lines) {
        return uploads(shanghai, Upload.Type.CITY_RIDES, Records.fh(shanghai.party(), lines));
    }

    List<String> rules(Ruling.Action action, String reference) throws IOException {
        return centre.examiner().rule(new Ruling(action, List.of(reference), "", 0));
    }

    /** That of Monday's ride with this serial number. */
    static String ride(int serial) {
        return "20261221-0000-0000-0000-%012d".formatted(serial);
    }

    /** Shanghai is paid for so many dear rides, and Nanjing pays; or the reverse. */
    ClosedDay clears(int rides) {
        ClosedDay day = cutoff();
        assertThat(List.of(day.netOf(shanghai), day.netOf(nanjing)))
                .containsExactly(rides * TO_ACQUIRER, rides * FROM_ISSUER);
        return day;
    }
}
