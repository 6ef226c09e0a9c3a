package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.PROBE;
import static io.fareswitch.gateway.link.Frames.answer;
import static io.fareswitch.gateway.link.Frames.echo;
import static io.fareswitch.gateway.link.Frames.framed;
import static io.fareswitch.gateway.link.Frames.purchase;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.gateway.link.Centre.Heard;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JT/T §10.4.4.2 and §10.4.4.3.2. */
class FramingTest extends LinkStory {
    private Line shanghai;

    @BeforeEach
    void connect() throws IOException {
        start();
        shanghai = centre.link(SHANGHAI);
    }

    @Test
    void halfAFrameThenTheRestIsExactlyOneMessage() {
        shanghai.says("0010hello");
        assertThat(centre.frames()).isEmpty();

        shanghai.says("world");

        assertThat(centre.frames()).containsExactly("helloworld");
    }

    @Test
    void oneByteAtATimeGivesTheSameMessages() {
        for (char next : (framed(purchase(1)) + PROBE + framed(echo())).toCharArray()) {
            shanghai.says(String.valueOf(next));
        }

        assertThat(centre.frames()).containsExactly(purchase(1), echo());
    }

    @Test
    void twoAndAHalfFramesInOneWriteAreTwoMessagesAndThenAThird() {
        shanghai.says("0003one0003two0005th");
        assertThat(centre.frames()).containsExactly("one", "two");

        shanghai.says("ree");

        assertThat(centre.frames()).containsExactly("one", "two", "three");
    }

    @Test
    void idleProbesBetweenFramesAreDroppedAndNeverAnswered() {
        shanghai.says("00000003one000000000003two0000");
        centre.send(Role.ANSWER, SHANGHAI, shanghai.id, 0, "first");

        assertThat(centre.frames()).containsExactly("one", "two");
        assertThat(shanghai.reads()).isEqualTo("first");
    }

    @Test
    void theLongestFrameIs2048Bytes() {
        shanghai.says("2048" + "x".repeat(2048));

        assertThat(centre.frames()).containsExactly("x".repeat(2048));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2049", "9999", "-001", "-1  ", " 12 ", "00x1", "\0\0\0\7", "\377\377\377\374"})
    void aBadLengthClosesTheLinkAfterTheFramesBeforeIt(String length) {
        shanghai.writes("0003one" + length + "0003two");

        assertThat(shanghai.readsToTheEnd()).isEmpty();
        assertThat(centre.heard).extracting(Heard::type).containsExactly("LINK_UP", "FRAME", "LINK_DOWN");
        assertThat(centre.frames()).containsExactly("one");
    }

    @Test
    void aFrameCutShortByAHangUpIsNeitherHeardNorLeftForTheNextLink() throws IOException {
        shanghai.says("0010hello");
        shanghai.hangsUp();

        centre.link(SHANGHAI).says("0003new");

        assertThat(centre.frames()).containsExactly("new");
    }

    @Test
    void framesThatWaitForRoomOutliveTheirLink() throws IOException {
        centre.room = 0;
        shanghai.says("0003one0003two");
        centre.room = 1;

        shanghai.hangsUp();

        assertThat(centre.heard).extracting(Heard::type).containsExactly("LINK_UP", "FRAME", "FRAME", "LINK_DOWN");
    }

    @Test
    void aLongStreamCutAtRandomGivesEveryMessageOnceAndTheRequestsInOrder() {
        Random random = new Random(978);
        List<String> sent = IntStream.range(0, 6000)
                .mapToObj(trace -> random.nextInt(3) == 0 ? answer(trace) : purchase(trace))
                .toList();
        String stream = sent.stream().map(Frames::framed).collect(Collectors.joining(PROBE));

        for (int at = 0, end; at < stream.length(); at = end) {
            end = Math.min(stream.length(), at + 1 + random.nextInt(30_000));
            shanghai.writes(stream.substring(at, end));
            centre.room = 1 + random.nextInt(60);
            centre.turn();
        }
        centre.until(() -> centre.heard.size() > sent.size());

        assertThat(centre.frames().stream().sorted().toList())
                .isEqualTo(sent.stream().sorted().toList());
        assertThat(purchasesIn(centre.frames())).isEqualTo(purchasesIn(sent));
    }

    private static List<String> purchasesIn(List<String> messages) {
        return messages.stream().filter(one -> one.startsWith("0200", 46)).toList();
    }
}
