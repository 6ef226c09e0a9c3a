package io.fareswitch.gateway.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.settings.ClearingFile;
import io.fareswitch.gateway.admin.Operations;
import io.fareswitch.gateway.fixture.Records;
import io.fareswitch.replay.examination.Receipt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JT/T tables 49 to 53, spoken by hand. */
class StreamProtocolTest {
    private static final Records.Party SHANGHAI = Counter.SHANGHAI;
    private static final Records.Party NANJING = Counter.NANJING;

    @TempDir
    Path folder;

    private Counter counter;

    @AfterEach
    void stop() {
        counter.close();
    }

    private Caller call(Records.Party member) throws IOException {
        return new Caller(counter.centre.filesAddressOf(member.id()));
    }

    /** A file that is so many seconds old; with a negative age, one that is not being resumed. */
    private String opening(
            String type, Records.Party member, String name, String flag, long position, long length, long ageS) {
        return "%s%-40s%-11s%s%s  %010d%010d%010d%010d%8s"
                .formatted(
                        type,
                        counter.name(name),
                        member.id(),
                        counter.date,
                        flag,
                        position,
                        length,
                        ageS < 0 ? 0 : 1_000_000 - ageS,
                        ageS < 0 ? 0 : 1_000_000,
                        "");
    }

    private String ending(String name, long length) {
        return "8300%-40s%-11s%s%010d%12s".formatted(counter.name(name), SHANGHAI.id(), counter.date, length, "");
    }

    private String answerTo(String opening) throws IOException {
        try (Caller caller = call(SHANGHAI)) {
            return caller.send(opening).receive().substring(64, 66);
        }
    }

    private String upload(String name, String flag, String file, long announced) throws IOException {
        try (Caller caller = call(SHANGHAI)) {
            assertThat(caller.send(opening("8000", SHANGHAI, name, flag, 0, announced, -1))
                            .receive())
                    .hasSize(114)
                    .startsWith("8010")
                    .contains(counter.date + flag + "00");
            return caller.sendBlocks(file)
                    .send(ending(name, announced))
                    .receive()
                    .substring(73, 75);
        }
    }

    private static String packed(String file) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Lzw.compress(new ByteArrayInputStream(file.getBytes(ISO_8859_1)), packed);
        return packed.toString(ISO_8859_1);
    }

    @Test
    void everyRefusalHasItsCode() throws IOException {
        counter = new Counter(folder);
        String file = counter.onf(3);
        String good = opening("8000", SHANGHAI, "ONF@01", "N", 0, file.length(), -1);
        Map<String, String> names = Map.of(
                "ONF26132101",
                "D2",
                "HELLO",
                "D3",
                "ONT@01PVN",
                "D6",
                "11002900_2_02_4_1797811200000.zip",
                "D6",
                "../ONF@01",
                "DB",
                "0NF@01",
                "DB",
                "ONF@1",
                "DB",
                "FH@30100000000001",
                "D1");
        for (Map.Entry<String, String> name : names.entrySet()) {
            assertThat(answerTo(opening("8000", SHANGHAI, name.getKey(), "N", 0, 9, -1)))
                    .as(name.getKey())
                    .isEqualTo(name.getValue());
        }
        assertThat(answerTo(good.replace(SHANGHAI.id(), NANJING.id()))).isEqualTo("D1");
        assertThat(answerTo(good.replace(counter.date, "20261341"))).isEqualTo("D2");
        assertThat(answerTo(opening("8000", SHANGHAI, "ONF@01", "N", 0, 2_000_000_001L, -1)))
                .isEqualTo("DC");
        assertThat(answerTo(opening("8100", SHANGHAI, "INF@51C", "N", 0, 0, -1)))
                .isEqualTo("D5");
        try (Caller first = call(SHANGHAI)) {
            first.send(good).receive();
            assertThat(answerTo(good)).isEqualTo("D7");
            first.breakOff();
        }
        assertThat(upload("ONF@01", "N", file, file.length() + 1)).isEqualTo("D9");
        assertThat(upload("ONF@01", "N", file, file.length() - 1)).isEqualTo("D9");
        assertThat(upload("ONF@01", "Y", file, file.length())).isEqualTo("DA");
        assertThat(upload("ONF@01", "N", file.replace("BUS 49", "BUS 50"), file.length()))
                .isEqualTo("DD");
        assertThat(upload("ONF@01", "N", "nonsense", 8)).isEqualTo("D8");
        assertThat(upload("onf@01.txt", "Y", packed(file), packed(file).length()))
                .isEqualTo("00");
        assertThat(answerTo(good)).isEqualTo("D4");
        assertThat(counter.cutOff()).isEqualTo(600);
        assertThat(counter.published(SHANGHAI, "INO@99RCPT")).contains("is not the .Z format", "3 records, 0 rejected");
    }

    @Test
    void fileThatUnpacksBeyondReasonIsRefused() throws IOException {
        counter = new Counter(folder);
        String bomb = packed("0".repeat(30_000_000));

        assertThat(upload("ONF@01", "Y", bomb, bomb.length())).isEqualTo("DA");
        assertThat(folder.resolve("data/inbox/11002900")).isEmptyDirectory();
    }

    @Test
    void uploadResumesOnlyIfTheFileIsOlderThanWhatHasCome() throws IOException {
        counter = new Counter(folder);
        String file = counter.onf(20);
        for (long ageS : new long[] {-1, 0, 3600}) {
            try (Caller caller = call(SHANGHAI)) {
                long position =
                        Long.parseLong(caller.send(opening("8000", SHANGHAI, "ONF@01", "N", 0, file.length(), ageS))
                                .receive()
                                .substring(66, 76));
                assertThat(position).isEqualTo(ageS == 3600 ? 3000 : 0);
                if (position == 0) {
                    caller.sendBlocks(file.substring(0, 3000)).breakOff();
                } else {
                    assertThat(caller.write("0000")
                                    .sendBlocks(file.substring(3000))
                                    .send(ending("ONF@01", file.length()))
                                    .receive())
                            .hasSize(85)
                            .endsWith("00" + " ".repeat(10));
                }
            }
        }
        assertThat(counter.cutOff()).isEqualTo(4000);
    }

    @Test
    void memberListsAndFetchesItsOwnFilesAtItsOwnPace() throws IOException {
        counter = new Counter(
                folder,
                "pace_blocks = 2",
                "pace_pause = \"50us\"",
                "subscriptions = ["
                        + Stream.of(ClearingFile.values())
                                .map(file -> '"' + file.name() + '"')
                                .collect(Collectors.joining(","))
                        + "]");
        upload("ONF@01", "N", counter.onf(20), counter.onf(20).length());
        counter.cutOff();
        String charged = counter.published(NANJING, "INF@51C");

        try (Caller caller = call(NANJING)) {
            String first = caller.send("8400%-11s%s0".formatted(NANJING.id(), counter.date))
                    .receive();
            String second = caller.receive();
            assertThat(first).startsWith("841011003010   N30").hasSize(1518);
            assertThat(second).startsWith("841011003010   Y%02d".formatted(ClearingFile.values().length - 30));
            assertThat(first + second).contains("%-40s%010d".formatted(counter.name("INF@51C"), charged.length()));
            assertThat(caller.send("8400%-11s%s0".formatted(SHANGHAI.id(), counter.date))
                            .receive())
                    .endsWith("Y00");
            assertThat(caller.send(opening("8100", SHANGHAI, "INF@51B", "N", 0, 0, -1))
                            .receive()
                            .substring(64, 66))
                    .isEqualTo("D1");
            assertThat(caller.send(opening("8100", NANJING, "../../11002900/20@/INF@51B", "N", 0, 0, -1))
                            .receive()
                            .substring(64, 66))
                    .isEqualTo("D3");

            assertThat(fetch(caller, opening("8100", NANJING, "INF@51C", "N", 5000, 0, 0)))
                    .isEqualTo(charged.substring(5000));
            assertThat(fetch(caller, opening("8100", NANJING, "inf@51c", "N", 5000, 0, 3600)))
                    .isEqualTo(charged);
            assertThat(fetch(caller, opening("8100", NANJING, "AITS@01ISDALLTIF", "Y", 0, 0, -1)))
                    .isEqualTo(packed(charged));
        }
    }

    private static String fetch(Caller caller, String opening) throws IOException {
        String ready = caller.send(opening).receive();
        List<String> received = caller.receiveBlocks();
        assertThat(Long.parseLong(ready.substring(66, 76)) + received.get(0).length())
                .isEqualTo(Long.parseLong(ready.substring(76, 86)))
                .isEqualTo(Long.parseLong(received.get(1).substring(63, 73)));
        caller.send("8310" + received.get(1).substring(4, 73) + "00" + " ".repeat(10));
        return received.get(0);
    }

    @Test
    void strangersAndExcessConnectionsAndNoiseAreCutOff() throws IOException {
        counter = new Counter(folder, "allow = [\"192.0.2.1\"]");
        List<Caller> held = new ArrayList<>();
        try (Caller stranger = call(NANJING);
                Caller noisy = call(SHANGHAI)) {
            assertThat(stranger.read(1)).isEmpty();
            for (int i = 0; i < 7; i++) {
                held.add(call(SHANGHAI));
            }
            held.add(call(SHANGHAI));
            assertThat(held.get(7).read(1)).isEmpty();
            assertThat(noisy.write("GET ").read(1)).isEmpty();
        } finally {
            CloseHelper.closeAll(held);
        }
    }

    @Test
    void centreTakesFilesToAMembersServerAndFetchesFromIt() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(120_000);
            counter = new Counter(
                    folder, "files_server = \"127.0.0.1:" + server.getLocalPort() + '"', "subscriptions = [\"BL\"]");
            String list = Records.ub(NANJING, "30100" + counter.date + "000000" + Counter.CARD.substring(3));
            CompletableFuture<Receipt> fetched = CompletableFuture.supplyAsync(
                    () -> counter.centre.fetch(
                            new Operations.Fetch(NANJING.id(), counter.name("UB@30100000000001"), counter.date)),
                    work -> new Thread(work).start());
            try (Caller member = new Caller(server.accept())) {
                String request = member.receive();
                assertThat(request)
                        .startsWith(counter.name("8100UB@30100000000001"))
                        .hasSize(114);
                member.send(Records.with(Records.with(request, 0, "8110"), 64, "00%020d".formatted(list.length())))
                        .sendBlocks(list)
                        .send("8300" + request.substring(4, 63) + "%010d%12s".formatted(list.length(), ""));
                assertThat(member.receive().substring(73, 75)).isEqualTo("00");
            }
            assertThat(fetched.get().records()).isEqualTo(1);

            counter.cutOff();

            for (String name : List.of("BL@000001", "INO@99SUMN")) {
                try (Caller member = new Caller(server.accept())) {
                    String request = member.receive();
                    assertThat(request)
                            .startsWith("8000%-40s11003010   %sN".formatted(counter.name(name), counter.date));
                    List<String> received = member.send(Records.with(Records.with(request, 0, "8010"), 64, "00"))
                            .receiveBlocks();
                    assertThat(received.get(0)).isEqualTo(counter.published(NANJING, name));
                    member.send(Records.with(Records.with(received.get(1), 0, "8310"), 73, "00"));
                }
            }
        }
    }
}
