package io.fareswitch.replay.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SequentialReaderTest {
    private static final String HEADER = "000800011003010   2026122120261221TEST00000001";
    private static final String JTT_RIDE =
            "300B000" + "0".repeat(253) + " ".repeat(9) + " ".repeat(257) + " ".repeat(129) + "100001" + "20020003B49";
    private static final String CUP_SETTLEMENT = "1008000" + "0".repeat(253) + "D00000301";
    private static final String FILE = HEADER + JTT_RIDE + CUP_SETTLEMENT + "00180000000000004" + "A".repeat(32);

    @Test
    void bitmapsAndTagsSayWhereRecordsEnd() throws IOException {
        List<SequentialReader.Entry> records = read(FILE + "\r\n");

        assertThat(records).map(SequentialReader.Entry::code).containsExactly(0, 300, 100, 1);
        List<SequentialReader.Segment> ride = records.get(1).segments();
        assertThat(ride).map(SequentialReader.Segment::layout).startsWith(Basic.JTT, Chip.LAYOUT, Transit.LAYOUT);
        assertThat(ride.get(3).bytes()).asString().isEqualTo("B49");
        SequentialReader.Segment settlement = records.get(2).segments().get(0);
        assertThat(settlement.layout()).isSameAs(Basic.CUP);
        assertThat(settlement.text(Basic.SERVICE_FEE)).isEqualTo("D000003");
    }

    @Test
    void fileCutAtAnyByteIsRefused() {
        for (int length = 0; length < FILE.length(); length++) {
            refused(FILE.substring(0, length), "the file ends at offset " + length + ", before its trailer does");
        }
    }

    @Test
    void faultsAreNamedWithTheirPlace() {
        refused(FILE.substring(HEADER.length()), "record 1 at offset 0: it is not a header, whose code is 000");
        refused(HEADER + FILE, "record 2 at offset 46: it is a second header");
        refused(FILE.replace("300B000", "30XB000"), "record 2 at offset 46: its transaction code is not digits");
        refused(FILE.replace("300B000", "300-001"), "its segment bitmap is not hex");
        refused(FILE.replace("300B000", "3003000"), "it has no segment 0");
        refused(FILE.replace("300B000", "777B000"), "segment 0 of TC777 is not known");
        refused(FILE.replace("20020003", "2002-003"), "a tag's length is not digits");
        refused(FILE.replace(CUP_SETTLEMENT, ""), "the trailer counts 4 records, and the file has 3");
        refused(FILE + HEADER, "something follows the trailer, which ends at offset " + FILE.length());
    }

    private static void refused(String file, String why) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(MalformedFileException.class)
                .hasMessageEndingWith(why);
    }

    private static List<SequentialReader.Entry> read(String file) throws IOException {
        SequentialReader reader = new SequentialReader(new ByteArrayInputStream(file.getBytes(ISO_8859_1)));
        List<SequentialReader.Entry> records = new ArrayList<>();
        for (SequentialReader.Entry record = reader.next(); record != null; record = reader.next()) {
            records.add(record);
        }
        return records;
    }
}
