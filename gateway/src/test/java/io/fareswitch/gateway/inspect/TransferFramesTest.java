package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Messages are written here by hand, from JT/T tables 51 to 55 and 88 to 90. */
class TransferFramesTest {
    private static final String NAME = "%-40s".formatted("ONF26122101");
    private static final String OPENING =
            "8000" + NAME + "11002900   20261221N  " + "0000000000" + "0000000019" + "0".repeat(20) + " ".repeat(8);
    private static final String CARD = "3104770000123456789";

    private final List<Entry> entries = new ArrayList<>();

    @Test
    void aStreamTransferIsReadWithItsDataHidden() {
        String end = "8310" + NAME + "11002900   20261221" + "0000000019" + "DD" + " ".repeat(10);

        assertThat(read(prefixed(OPENING) + prefixed("82000019" + CARD) + "0000" + prefixed(end)))
                .isNull();

        assertThat(titles())
                .containsExactly(
                        "file stream: 8000 send a file",
                        "file stream: 8200 data",
                        "idle probe",
                        "file stream: 8310 end of the file, answer");
        assertThat(entries.get(3).items())
                .extracting(Item::offset, Item::value, Item::meaning)
                .contains(tuple(73, "DD", "the file's MAC is wrong"));
        assertThat(entries.toString()).doesNotContain(CARD);
    }

    @Test
    void aListNeedsNoLength() {
        assertThat(read("841011002900   Y02" + NAME + "0000000007" + NAME + "0000000008"))
                .isNull();

        assertThat(entries.get(0).items())
                .extracting(Item::offset, Item::field, Item::value)
                .contains(tuple(108, "4.2.2", "0000000008"));
    }

    @Test
    void theFirstBadByteOfAStreamMessageIsPointedAt() {
        assertThat(read(OPENING.replace("20261221", "2026-221")))
                .endsWith("the byte at offset 59, in the date, is not an ASCII digit");

        assertThat(entries.get(0).items()).extracting(Item::value).contains("ONF26122101", "11002900");
    }

    @Test
    void aCityUploadAndAClockAreKnownByTheirShapes() {
        String rest = "2900000000000000" + "20261221083000" + "0".repeat(56);
        String upload = "0000" + "%-40s".formatted("FH26122129000000000001") + "00000019" + rest;

        assertThat(read(upload + CARD + "**TEOF**" + "00" + "1000" + " ".repeat(40) + "00000000" + rest
                        + "2900000020261221083000"))
                .isNull();

        assertThat(titles())
                .map(title -> title.replace("city protocol: ", ""))
                .containsExactly("header", "file", "end of the file", "result", "header", "clock");
        assertThat(entries.get(0).items()).extracting(Item::offset, Item::value).contains(tuple(68, "20261221083000"));
        assertThat(read(upload + CARD)).contains("at offset 138 of the input are no message");
        assertThat(entries.toString()).doesNotContain("31047700");
    }

    @Test
    void aCityDownloadIsKnownFromTheCentresSide() {
        assertThat(read("00000001" + "%-40s".formatted("DT26122129000000000001") + "00000019" + CARD + "**TEOF**"))
                .isNull();

        assertThat(titles())
                .map(title -> title.replace("city protocol: ", ""))
                .containsExactly("number", "file offered", "file", "end of the file");
    }

    @Test
    void otherBytesAreRefusedWithWhatWouldBeKnown() {
        assertThat(read("GET / HTTP/1.1"))
                .contains("the byte at offset 0 begins no frame", "7F of an agent's terminal");
    }

    private List<String> titles() {
        return entries.stream().map(entry -> ((Entry.Frame) entry).title()).toList();
    }

    private String read(String bytes) {
        try {
            Capture.read(bytes.getBytes(ISO_8859_1), Masking.CARDS_MASKED, entries::add);
            return null;
        } catch (UnreadableException e) {
            return e.getMessage();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String prefixed(String message) {
        return "%04d".formatted(message.length()) + message;
    }
}
