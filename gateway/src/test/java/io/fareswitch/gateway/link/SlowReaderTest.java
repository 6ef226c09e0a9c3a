package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.NANJING;
import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.framed;
import static io.fareswitch.gateway.link.Frames.purchase;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.gateway.link.Centre.Heard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A member that reads slowly, or not at all. */
class SlowReaderTest extends LinkStory {
    @Test
    void aMemberThatStopsReadingIsDroppedAtTheBoundAndEachApprovalEitherArrivesOrIsUndelivered() throws IOException {
        start("send_queue = '256KB'");
        Line deaf = centre.link(SHANGHAI);

        int sent = centre.sendUntil(Role.APPROVAL, deaf.id, () -> centre.isDown(deaf));

        int arrived = wholeFramesIn(deaf.readsToTheEnd());
        assertThat(centre.subjects("APPROVAL_UNDELIVERED"))
                .hasSizeBetween(256 * 1024 / 1510, 256 * 1024 / 1500 + 3)
                .isEqualTo(LongStream.range(arrived, sent).boxed().toList());
    }

    @Test
    void othersAreServedWhileItsSocketIsFull() throws IOException {
        start();
        Line deaf = centre.link(SHANGHAI);
        Line nanjing = centre.link(NANJING);
        centre.sendUntil(Role.ANSWER, deaf.id, () -> centre.isBlocked(deaf));

        nanjing.says(framed(purchase(1)));
        centre.send(Role.ANSWER, NANJING, nanjing.id, 1, "answer");

        assertThat(centre.frames()).containsExactly(purchase(1));
        assertThat(nanjing.reads()).isEqualTo("answer");
    }

    @Test
    void itsOwnOtherLinkTakesItsTurns() throws IOException {
        start();
        Line deaf = centre.link(SHANGHAI);
        Line well = centre.link(SHANGHAI);
        centre.sendUntil(Role.ANSWER, deaf.id, () -> centre.isBlocked(deaf));

        List.of("one", "two").forEach(request -> centre.send(Role.REQUEST, SHANGHAI, Event.NO_LINK, 1, request));

        assertThat(List.of(well.reads(), well.reads())).containsExactly("one", "two");
    }

    @Test
    void aSlowIssuerIsSparedNewRequestsButKeepsItsLinkAndGetsItsReversals() throws IOException {
        start("send_queue = '1MB'");
        Line slow = centre.link(SHANGHAI);

        int sent = centre.sendUntil(
                Role.REQUEST,
                Event.NO_LINK,
                () -> centre.all("REQUEST_UNDELIVERED").size() == 1000);
        centre.send(Role.ADVICE, SHANGHAI, Event.NO_LINK, 0, "reversal");

        for (int number = 0; number < sent - 1000; number++) {
            assertThat(slow.reads()).isEqualTo(Centre.large(number));
        }
        assertThat(slow.reads()).isEqualTo("reversal");
        centre.send(Role.REQUEST, SHANGHAI, Event.NO_LINK, 0, "welcome again");
        assertThat(slow.reads()).isEqualTo("welcome again");
    }

    @Test
    void aLinkThatTakesNothingIsDroppedInTimeAndItsQueueMovesToAnother() throws IOException {
        start("stall_drop = '2s'");
        Line deaf = centre.link(SHANGHAI);
        Line well = centre.link(SHANGHAI);
        fillPastTheSockets(deaf);
        centre.send(Role.APPROVAL, SHANGHAI, deaf.id, 7, "the last");

        centre.advance(Duration.ofMillis(1900));
        assertThat(centre.isDown(deaf)).isFalse();
        // The sockets may still find room for a little, and that is progress.
        for (int wait = 0; wait < 20 && !centre.isDown(deaf); wait++) {
            centre.advance(Duration.ofSeconds(2));
        }

        assertThat(centre.isDown(deaf)).isTrue();
        assertThat(Stream.generate(well::reads).anyMatch("the last"::equals)).isTrue();
        assertThat(centre.all("APPROVAL_UNDELIVERED")).isEmpty();
    }

    @Test
    void anApprovalStillQueuedAtAStopIsUndelivered() throws IOException {
        start();
        Line deaf = centre.link(SHANGHAI);
        fillPastTheSockets(deaf);
        centre.send(Role.APPROVAL, SHANGHAI, deaf.id, 7, "approval");
        centre.heard.clear();

        centre.links.hangUp();
        centre.turn();

        assertThat(centre.heard)
                .extracting(Heard::type, Heard::subject)
                .containsExactly(tuple("APPROVAL_UNDELIVERED", 7L));
    }

    private void fillPastTheSockets(Line line) {
        Link link = centre.links.port(SHANGHAI).links.get(0);
        centre.sendUntil(Role.ANSWER, line.id, () -> link.sendQueue.size() > 8 << 20);
    }

    private static int wholeFramesIn(String stream) {
        int count = 0;
        for (int at = 0; stream.startsWith(framed(Centre.large(count)), at); count++) {
            at += Framer.PREFIX + Centre.large(count).length();
        }
        return count;
    }
}
