package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.NANJING;
import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.PROBE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** JT/T §10.3.4.1.3, §10.3.4.2.3 and §10.4.4.5: who gets a link, and how long it lasts. */
class AdmissionTest extends LinkStory {
    @Test
    void anAddressOffTheAllowListIsClosedUnheard() throws IOException {
        start("allow = ['127.0.0.2']");

        Line stranger = centre.connect(centre.links.address(SHANGHAI), "127.0.0.1");

        assertThat(stranger.readsToTheEnd()).isEmpty();
        assertThat(centre.heard).isEmpty();
    }

    @Test
    void aNinthLinkIsRefusedAndTheEightAreProbed() throws IOException {
        start();
        List<Line> eight = new ArrayList<>();
        while (eight.size() < 8) {
            eight.add(centre.link(SHANGHAI));
        }
        centre.advance(Duration.ofSeconds(1));

        Line ninth = centre.connect(centre.links.address(SHANGHAI), "127.0.0.1");

        assertThat(ninth.readsToTheEnd()).isEmpty();
        assertThat(eight).allSatisfy(line -> assertThat(line.reads()).isEmpty());
        eight.get(0).hangsUp();
        assertThat(centre.link(SHANGHAI).id).isEqualTo(9);
    }

    @Test
    void aSilentLinkIsProbedAtTwoMinutesAndDroppedAtThree() throws IOException {
        start();
        Line shanghai = centre.link(SHANGHAI);

        centre.advance(Duration.ofMinutes(2));
        assertThat(shanghai.reads()).isEmpty();
        centre.advance(Duration.ofSeconds(59));
        assertThat(centre.isDown(shanghai)).isFalse();
        centre.advance(Duration.ofSeconds(1));

        assertThat(centre.isDown(shanghai)).isTrue();
        assertThat(shanghai.readsToTheEnd()).isEmpty();
    }

    @Test
    void aMembersProbesKeepItsLinkAndTheCentresMessagesSpareItProbes() throws IOException {
        start();
        Line shanghai = centre.link(SHANGHAI);

        for (int round = 0; round < 5; round++) {
            centre.advance(Duration.ofSeconds(119));
            shanghai.says(PROBE);
            centre.send(Role.ADVICE, SHANGHAI, Event.NO_LINK, 0, "notice");

            assertThat(shanghai.reads()).isEqualTo("notice");
        }
        assertThat(centre.isDown(shanghai)).isFalse();
    }

    @Test
    void aPortInUseIsNamedWithItsMember() throws IOException {
        start();
        int taken = centre.links.address(NANJING).getPort();

        assertThatIOException()
                .isThrownBy(() -> new Centre(
                        directory,
                        "dial_back = '127.0.0.1:7001'",
                        "pair = [{online = '127.0.0.1:" + taken + "', dial_back = '127.0.0.1:7002'}]"))
                .withMessageStartingWith("cannot listen on 127.0.0.1:" + taken + " for member 11002900");
    }
}
