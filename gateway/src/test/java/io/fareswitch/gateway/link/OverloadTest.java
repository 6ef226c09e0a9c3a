package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.NANJING;
import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.answer;
import static io.fareswitch.gateway.link.Frames.bytes;
import static io.fareswitch.gateway.link.Frames.echo;
import static io.fareswitch.gateway.link.Frames.framed;
import static io.fareswitch.gateway.link.Frames.message;
import static io.fareswitch.gateway.link.Frames.network;
import static io.fareswitch.gateway.link.Frames.purchase;
import static io.fareswitch.gateway.link.Frames.reversalOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fareswitch.gateway.link.Centre.Heard;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** JT/T §10.4.4.6, and who goes first. */
class OverloadTest extends LinkStory {
    private Line shanghai;
    private Line nanjing;

    @BeforeEach
    void connect() throws IOException {
        start();
        shanghai = centre.link(SHANGHAI);
        nanjing = centre.link(NANJING);
        centre.heard.clear();
    }

    @Test
    void aLinkThatKeepsUpIsHeardInItsOwnOrder() {
        shanghai.writes(framed(purchase(1), answer(2), reversalOf(3), echo()));
        centre.until(() -> centre.heard.size() == 4);

        assertThat(centre.frames()).containsExactly(purchase(1), answer(2), reversalOf(3), echo());
    }

    @Test
    void inABacklogAnswersReversalsAndEchoesGoBeforeNewRequests() {
        backlog(shanghai, purchase(1), answer(2), purchase(3), reversalOf(4), echo());
        backlog(nanjing, purchase(5), answer(6));

        serve(7);

        assertThat(centre.frames().subList(0, 4))
                .containsExactlyInAnyOrder(answer(2), reversalOf(4), echo(), answer(6));
        assertThat(centre.frames()).containsSubsequence(purchase(1), purchase(3));
    }

    @Test
    void aReversalNeverOvertakesItsOwnOriginal() {
        backlog(shanghai, purchase(1), purchase(2), reversalOf(2), reversalOf(9), purchase(3));

        serve(5);

        assertThat(centre.frames())
                .containsExactly(reversalOf(9), purchase(1), purchase(2), reversalOf(2), purchase(3));
    }

    @Test
    void aReversalGoesFirstOnceItsOriginalHasBeenServed() {
        backlog(shanghai, purchase(1), purchase(2));
        centre.room = 1;
        centre.turn();
        backlog(shanghai, reversalOf(2), reversalOf(1));

        serve(4);

        assertThat(centre.frames()).containsExactly(purchase(1), reversalOf(1), purchase(2), reversalOf(2));
    }

    @Test
    void signOffAndSignOnKeepTheirPlaces() {
        backlog(shanghai, purchase(1), network("002"), purchase(2), network("001"));

        serve(4);

        assertThat(centre.frames()).containsExactly(purchase(1), network("002"), purchase(2), network("001"));
    }

    @Test
    void aFloodOfRequestsCannotStarveAnotherLink() {
        backlog(shanghai, purchases(700));
        backlog(nanjing, purchase(999));

        centre.room = 50;
        centre.turn();

        assertThat(centre.frames()).hasSize(50).contains(purchase(999));
    }

    @Test
    void norCanAFloodOfEchoes() {
        backlog(shanghai, Collections.nCopies(2500, echo()).toArray(String[]::new));
        backlog(nanjing, purchase(999));

        centre.room = Centre.RING;
        centre.turn();

        assertThat(centre.frames()).hasSize(Centre.RING).contains(purchase(999));
    }

    @Test
    void aBurstIsReadSlowlyAndServedWholeIfItClearsInTime() {
        String[] burst = purchases(50_000);
        ByteBuffer stream = ByteBuffer.wrap(bytes(framed(burst)));
        centre.room = 0;
        for (int turn = 0; turn < 90; turn++) {
            shanghai.offers(stream);
            centre.advance(Duration.ofMillis(100));
        }
        assertThat(centre.links.port(SHANGHAI).links.get(0).framer.received()).isLessThanOrEqualTo(256 * 1024);

        centre.room = Centre.RING;
        centre.until(() -> shanghai.offers(stream) && centre.heard.size() == burst.length);

        assertThat(centre.frames()).isEqualTo(List.of(burst));
    }

    @Test
    void onlyNewWorkThatHasWaitedTenSecondsIsRejectedAsBusy() {
        String advice = message("0220", Map.of(11, "000002"));
        backlog(shanghai, purchase(1), advice, reversalOf(1), answer(3), network("002"), "junk");
        centre.advance(Duration.ofSeconds(1));
        centre.advance(Duration.ofSeconds(9));
        backlog(shanghai, purchase(4));
        centre.advance(Duration.ofSeconds(1));

        serve(7);

        assertThat(centre.all("MALFORMED"))
                .extracting(Heard::frame, Heard::rejectCode)
                .containsExactly(tuple(purchase(1), 20_000), tuple(advice, 20_000));
        assertThat(centre.frames()).containsExactly(answer(3), reversalOf(1), network("002"), "junk", purchase(4));
    }

    @Test
    void timeSpentUnreadInTheSocketCounts() throws IOException {
        String[] burst = purchases(1000);
        String stream = framed(burst);
        centre.room = 0;
        shanghai.writes(stream);
        Link link = centre.links.port(SHANGHAI).links.get(0);
        InputStream socket = link.connection.source().socket().getInputStream();
        centre.until(() -> link.framer.received() + available(socket) == stream.length());
        assertThat(socket.available()).isPositive();
        centre.advance(Duration.ofSeconds(1));
        centre.advance(Duration.ofSeconds(10));

        serve(burst.length);

        assertThat(centre.all("MALFORMED")).hasSize(burst.length);
    }

    @Test
    void aLinkThatIsAlwaysALittleBehindIsNeverRejected() {
        backlog(shanghai, purchase(0));

        for (int second = 1; second <= 30; second++) {
            backlog(shanghai, purchase(second));
            centre.room = 1;
            centre.advance(Duration.ofSeconds(1));
        }

        assertThat(centre.frames()).containsExactly(purchases(30));
    }

    private void backlog(Line line, String... messages) {
        centre.room = 0;
        line.says(framed(messages));
    }

    private void serve(int count) {
        centre.room = Centre.RING;
        centre.until(() -> centre.heard.size() >= count);
    }

    private static String[] purchases(int count) {
        return IntStream.range(0, count).mapToObj(Frames::purchase).toArray(String[]::new);
    }

    private static int available(InputStream socket) {
        try {
            return socket.available();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
