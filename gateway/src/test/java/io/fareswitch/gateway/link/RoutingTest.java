package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.NANJING;
import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.record.Event;
import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.engine.settings.Settings;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JT/T §10.3.4.2.4 and §10.3.5. */
class RoutingTest extends LinkStory {
    @Test
    void requestsTakeTheLinksInTurn() throws IOException {
        start();
        List<Line> lines = List.of(centre.link(SHANGHAI), centre.link(SHANGHAI), centre.link(SHANGHAI));

        for (int number = 0; number < 6; number++) {
            centre.send(Role.REQUEST, SHANGHAI, Event.NO_LINK, number, "request " + number);
        }

        for (int number = 0; number < 6; number++) {
            assertThat(lines.get(number % 3).reads()).isEqualTo("request " + number);
        }
    }

    @Test
    void answersReturnByTheirOwnLink() throws IOException {
        start();
        centre.link(SHANGHAI);
        Line own = centre.link(SHANGHAI);

        centre.send(Role.APPROVAL, SHANGHAI, own.id, 1, "approval");
        centre.send(Role.ANSWER, SHANGHAI, own.id, 2, "decline");

        assertThat(List.of(own.reads(), own.reads())).containsExactly("approval", "decline");
    }

    @Test
    void byDefaultAnAnswerWhoseLinkIsGoneTakesAnotherButARejectDoesNot() throws IOException {
        start();
        Line gone = centre.link(SHANGHAI);
        Line other = centre.link(SHANGHAI);
        gone.hangsUp();

        centre.send(Role.REJECT, SHANGHAI, gone.id, 0, "reject");
        centre.send(Role.APPROVAL, SHANGHAI, gone.id, 7, "approval");

        assertThat(other.reads()).isEqualTo("approval");
        assertThat(centre.links.hasNews()).isFalse();
    }

    @Test
    void aMemberMayHaveItDroppedAndThenAnApprovalIsUndelivered() throws IOException {
        start("answer_fallback = 'drop'");
        Line gone = centre.link(SHANGHAI);
        Line other = centre.link(SHANGHAI);
        gone.hangsUp();

        centre.send(Role.ANSWER, SHANGHAI, gone.id, 6, "decline");
        centre.send(Role.APPROVAL, SHANGHAI, gone.id, 7, "approval");
        centre.send(Role.ADVICE, SHANGHAI, gone.id, 0, "echo");
        centre.turn();

        assertThat(other.reads()).isEqualTo("echo");
        assertThat(centre.subjects("APPROVAL_UNDELIVERED")).containsExactly(7L);
    }

    @Test
    void aGroupIsOneAddressUnlessSetOtherwise() throws IOException {
        start("answer_fallback = 'group'");
        Line gone = centre.link(SHANGHAI);
        centre.link(SHANGHAI, host(2));
        Line sameHost = centre.link(SHANGHAI);
        gone.hangsUp();

        centre.send(Role.APPROVAL, SHANGHAI, gone.id, 7, "approval");
        assertThat(sameHost.reads()).isEqualTo("approval");
        sameHost.hangsUp();
        centre.send(Role.APPROVAL, SHANGHAI, gone.id, 8, "approval");
        centre.turn();

        assertThat(centre.subjects("APPROVAL_UNDELIVERED")).containsExactly(8L);
    }

    @Test
    void aGroupMaySpanHostsAndItsLinksTakeTurns() throws IOException {
        start("answer_fallback = 'group'", "link_groups = ['127.0.0.1, 127.0.0.4/31', '127.0.0.2']");
        Line gone = centre.link(SHANGHAI);
        centre.link(SHANGHAI, host(2));
        Line fourth = centre.link(SHANGHAI, host(4));
        Line fifth = centre.link(SHANGHAI, host(5));
        gone.hangsUp();

        List.of("one", "two", "three").forEach(answer -> centre.send(Role.ANSWER, SHANGHAI, gone.id, 0, answer));

        assertThat(List.of(fourth.reads(), fifth.reads(), fourth.reads())).containsExactly("one", "two", "three");
    }

    @ParameterizedTest
    @ValueSource(ints = {SHANGHAI, Settings.NOBODY})
    void whatHasNoLinkIsUndeliveredAndNeverGoesToAnotherMember(int member) throws IOException {
        start();
        Line nanjing = centre.link(NANJING);

        centre.send(Role.REQUEST, member, Event.NO_LINK, 1, "request");
        centre.send(Role.APPROVAL, member, nanjing.id, 2, "approval");
        centre.send(Role.ANSWER, member, nanjing.id, 3, "decline");
        centre.turn();

        assertThat(centre.subjects("REQUEST_UNDELIVERED")).containsExactly(1L);
        assertThat(centre.subjects("APPROVAL_UNDELIVERED")).containsExactly(2L);
        assertThat(centre.heard).hasSize(3);
    }
}
