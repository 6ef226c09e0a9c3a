package io.fareswitch.gateway.link;

import static io.fareswitch.gateway.link.Centre.SHANGHAI;
import static io.fareswitch.gateway.link.Frames.PROBE;
import static io.fareswitch.gateway.link.Frames.bytes;
import static io.fareswitch.gateway.link.Frames.echo;
import static io.fareswitch.gateway.link.Frames.framed;
import static io.fareswitch.gateway.link.Frames.purchase;
import static org.assertj.core.api.Assertions.assertThat;

import io.fareswitch.engine.rules.Outbox.Role;
import io.fareswitch.gateway.Switch;
import io.fareswitch.gateway.link.Centre.Heard;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** JT/T §10.3.4.2.2 and §10.4.4.1.2. The member sends on {@code up}, and the centre on {@code down}. */
class SimplexTest extends LinkStory {
    /** Holds the member's port, refusing connections, until the member listens. */
    private SocketChannel placeholder;

    private InetSocketAddress memberPort;
    private ServerSocketChannel member;

    private record Pair(Line up, Line down) {}

    @BeforeEach
    void reservePort() throws IOException {
        placeholder = SocketChannel.open().bind(new InetSocketAddress("127.0.0.1", 0));
        memberPort = (InetSocketAddress) placeholder.getLocalAddress();
    }

    @AfterEach
    void releasePort() {
        CloseHelper.closeAll(placeholder, member);
    }

    @Test
    void theCentreDialsBackAndEachHalfCarriesOneWay() throws IOException {
        Pair pair = establish();

        pair.up.says(framed(purchase(1)));
        centre.send(Role.APPROVAL, SHANGHAI, pair.up.id, 1, "approval");

        assertThat(centre.frames()).containsExactly(purchase(1));
        assertThat(pair.down.reads()).isEqualTo("approval");
        pair.down.hangsUp();
        assertThat(pair.up.readsToTheEnd()).isEmpty();
    }

    @Test
    void theEngineHearsNothingUntilARetryGetsThrough() throws IOException {
        start(dialBack());
        centre.connect(centre.links.address(SHANGHAI), "127.0.0.1").writes(framed(echo()));
        pass(3);
        assertThat(centre.heard).isEmpty();

        listen();
        pass(2);
        centre.until(() -> centre.heard.size() == 2);

        assertThat(centre.heard).extracting(Heard::type).containsExactly("LINK_UP", "FRAME");
    }

    @Test
    void aRequestThatWaitedTooLongForItsPairIsRejected() throws IOException {
        start(dialBack());
        centre.connect(centre.links.address(SHANGHAI), "127.0.0.1").writes(framed(purchase(1)));
        pass(30);

        listen();
        pass(2);
        centre.until(() -> centre.heard.size() == 2);

        assertThat(centre.all("MALFORMED")).extracting(Heard::rejectCode).containsExactly(20_000);
    }

    @Test
    void afterAMinuteTheCentreGivesUpAndListensAgain() throws IOException {
        start(dialBack());
        Line up = centre.connect(centre.links.address(SHANGHAI), "127.0.0.1");
        pass(58);
        assertThat(up.channel.read(ByteBuffer.allocate(1))).isZero();

        pass(10);

        assertThat(up.readsToTheEnd()).isEmpty();
        assertThat(centre.heard).isEmpty();
        listen();
        assertThat(pairOn(centre.links.address(SHANGHAI), member).up.id).isEqualTo(1);
    }

    @Test
    void theEndOfTheMembersHalfEndsTheCentres() throws IOException {
        Pair pair = establish();

        pair.up.hangsUp();

        assertThat(pair.down.readsToTheEnd()).isEmpty();
        assertThat(centre.heard).extracting(Heard::type).containsExactly("LINK_UP", "LINK_DOWN");
    }

    @Test
    void aNewConnectionReplacesThePairAndInheritsItsAnswers() throws IOException {
        Pair old = establish();

        Pair fresh = pairOn(centre.links.address(SHANGHAI), member);
        centre.send(Role.APPROVAL, SHANGHAI, old.up.id, 1, "approval");

        assertThat(old.up.readsToTheEnd() + old.down.readsToTheEnd()).isEmpty();
        assertThat(fresh.down.reads()).isEqualTo("approval");
        assertThat(centre.heard).extracting(Heard::type).containsExactly("LINK_UP", "LINK_DOWN", "LINK_UP");
    }

    @Test
    void aNewConnectionReplacesHalfAPairToo() throws IOException {
        start(dialBack());
        Line first = centre.connect(centre.links.address(SHANGHAI), "127.0.0.1");

        centre.connect(centre.links.address(SHANGHAI), "127.0.0.1");

        assertThat(first.readsToTheEnd()).isEmpty();
        assertThat(centre.heard).isEmpty();
    }

    @Test
    void probesGoDownAndOnlyWhatComesUpKeepsThePair() throws IOException {
        Pair pair = establish();

        centre.advance(Duration.ofMinutes(2));
        assertThat(pair.down.reads()).isEmpty();
        pair.down.writes(PROBE);
        centre.advance(Duration.ofSeconds(59));
        assertThat(centre.isDown(pair.up)).isFalse();
        centre.advance(Duration.ofSeconds(1));

        assertThat(pair.up.readsToTheEnd() + pair.down.readsToTheEnd()).isEmpty();
    }

    @Test
    void aMessageOnTheWrongHalfEndsThePairUnheard() throws IOException {
        Pair pair = establish();

        pair.down.writes(framed(purchase(1)));

        assertThat(pair.up.readsToTheEnd()).isEmpty();
        assertThat(centre.frames()).isEmpty();
    }

    @Test
    void eachPairHasItsOwnPortsAndItsOwnLife() throws IOException {
        listen();
        try (ServerSocketChannel other = ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
            other.configureBlocking(false);
            start(
                    dialBack(),
                    "[[member.pair]]",
                    "online = '127.0.0.1:0'",
                    "dial_back = '127.0.0.1:" + other.socket().getLocalPort() + "'");
            Pair second = pairOn(centre.links.port(SHANGHAI).listeners.get(1).address(), other);
            Pair first = pairOn(centre.links.address(SHANGHAI), member);

            centre.send(Role.ANSWER, SHANGHAI, first.up.id, 1, "one");
            assertThat(first.down.reads()).isEqualTo("one");
            first.up.hangsUp();
            centre.send(Role.ANSWER, SHANGHAI, second.up.id, 2, "two");

            assertThat(second.down.reads()).isEqualTo("two");
        }
    }

    @Test
    void aRunningSwitchAnswersAnEchoOnTheOtherHalf() throws IOException {
        listen();
        member.configureBlocking(true);
        member.socket().setSoTimeout(60_000);
        try (Switch running = Switch.start(Centre.configure(directory, dialBack()));
                SocketChannel up = SocketChannel.open(running.addressOf("11002900"));
                Socket down = member.socket().accept()) {
            down.setSoTimeout(60_000);

            up.write(ByteBuffer.wrap(bytes(framed(echo()))));

            assertThat(Frames.text(down.getInputStream().readNBytes(54))).endsWith("0830");
        }
    }

    private String dialBack() {
        return "dial_back = '127.0.0.1:" + memberPort.getPort() + "'";
    }

    private void listen() throws IOException {
        placeholder.close();
        member = ServerSocketChannel.open().bind(memberPort);
        member.configureBlocking(false);
    }

    private Pair establish() throws IOException {
        listen();
        start(dialBack());
        return pairOn(centre.links.address(SHANGHAI), member);
    }

    private Pair pairOn(InetSocketAddress centrePort, ServerSocketChannel listener) throws IOException {
        int before = centre.all("LINK_UP").size();
        Line up = centre.connect(centrePort, "127.0.0.1");
        centre.until(() -> centre.all("LINK_UP").size() > before);
        listener.configureBlocking(true);
        Line down = new Line(centre, centre.own(listener.accept()));
        up.id = centre.all("LINK_UP").get(before).link();
        down.id = up.id;
        return new Pair(up, down);
    }

    private void pass(int seconds) {
        for (int tenth = 0; tenth < 10 * seconds; tenth++) {
            centre.advance(Duration.ofMillis(100));
        }
    }
}
