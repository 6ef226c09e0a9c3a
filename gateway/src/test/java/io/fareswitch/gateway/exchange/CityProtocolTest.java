package io.fareswitch.gateway.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.gateway.fixture.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JT/T §9.3, spoken by hand. */
class CityProtocolTest {
    private static final String NO_DIGEST = "0".repeat(48);

    @TempDir
    Path folder;

    private Counter counter;
    private String file;

    @BeforeEach
    void start() throws IOException {
        counter = new Counter(folder, "subscriptions = [\"DF\", \"WL\"]");
        file = Records.fh(
                Counter.SHANGHAI,
                counter.tap(1).fh(Counter.SHANGHAI),
                counter.tap(2).fh(Counter.SHANGHAI));
    }

    @AfterEach
    void stop() {
        counter.close();
    }

    /** Table 88. */
    private Caller begin(Records.Party member, String flags, String name, long size, String digest) throws IOException {
        return new Caller(counter.centre.cityAddressOf(member.id()))
                .write("%s%-40s%08d%s000000000000%s12000000000000%s"
                        .formatted(flags, counter.name(name), size, member.city(), counter.date, digest));
    }

    private Caller upload(String digest) throws IOException {
        return begin(Counter.SHANGHAI, "0000", "FH@29000000000001", file.length(), digest);
    }

    @Test
    void uploadResumesAndItsDigestIsChecked() throws Exception {
        String digest = HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-1").digest(file.getBytes(ISO_8859_1))) + "00000000";
        try (Caller wrong = upload("1".repeat(48))) {
            assertThat(wrong.read(8) + wrong.write(file + "**TEOF**").read(3)).isEqualTo("00000000-1");
        }
        try (Caller cut = upload(digest)) {
            assertThat(cut.read(8)).isEqualTo("00000000");
            cut.write(file.substring(0, 100)).breakOff();
        }
        try (Caller again = upload(digest)) {
            assertThat(again.read(8)
                            + again.write(file.substring(100) + "**TEOF**").read(2))
                    .isEqualTo("0000010000");
        }
        try (Caller twice = upload(digest)) {
            assertThat(twice.read(8)).isEqualTo("-1");
        }
        assertThat(counter.cutOff()).isEqualTo(400);
    }

    @Test
    void eachFileIsHandedOverUntilItIsAcknowledged() throws IOException {
        try (Caller caller = upload(NO_DIGEST)) {
            assertThat(caller.write(file + "**TEOF**").read(10)).endsWith("00");
        }
        counter.cutOff();

        assertThat(download("", 0, "00", "-1")).containsExactly("DF@30100000000001", "WL@01");
        assertThat(download("", 10, "00")).containsExactly("WL@01");
        assertThat(download("", 0)).isEmpty();
        assertThat(download("WL@01", 0, "00")).containsExactly("WL@01");
    }

    private List<String> download(String wanted, int from, String... answers) throws IOException {
        List<String> names = new ArrayList<>();
        try (Caller caller = begin(Counter.NANJING, "0100", wanted, 0, NO_DIGEST)) {
            assertThat(Integer.parseInt(caller.read(8))).isEqualTo(answers.length);
            for (String answer : answers) {
                String name = caller.read(40).strip().replace(counter.date.substring(2), "@");
                int size = Integer.parseInt(caller.read(8));
                assertThat(caller.write("%08d".formatted(from)).read(size - from + 8))
                        .isEqualTo(counter.published(Counter.NANJING, name).substring(from) + "**TEOF**");
                caller.write(answer);
                names.add(name);
            }
            caller.breakOff();
        }
        return names;
    }

    @Test
    void clockIsTheCentresInItsZone() throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyyMMddHHmmss").withZone(ZoneId.of("Asia/Shanghai"));
        String before = format.format(Instant.now());
        try (Caller caller = begin(Counter.NANJING, "1000", "", 0, NO_DIGEST)) {
            assertThat(caller.write("3010000019990101000000").read(22))
                    .isBetween("30100000" + before, "30100000" + format.format(Instant.now()));
        }
    }

    @Test
    void anotherCitysCodeOrEncryptionIsRefused() throws IOException {
        try (Caller other = begin(Counter.NANJING, "0110", "", 0, NO_DIGEST);
                Caller stranger = new Caller(counter.centre.cityAddressOf(Counter.NANJING.id()))
                        .write("0100%40s0000000029000000".formatted("") + "0".repeat(78))) {
            assertThat(other.read(8) + stranger.read(8)).isEqualTo("-1-1");
        }
    }
}
