package io.fareswitch.bench.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.bench.traffic.Member;
import io.fareswitch.bench.traffic.PreparedMacs;
import io.fareswitch.bench.traffic.Traffic;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The rival does the work that it is timed for. */
class RouterTest {
    private final Traffic traffic = new Traffic();
    private final PreparedMacs macs = new PreparedMacs(traffic);
    private final List<Runnable> uncommitted = new ArrayList<>();
    private final Router router = new Router((identity, type, member, message, then) -> uncommitted.add(then));
    private final EmbeddedChannel acquirer = signOn(traffic.acquirer(0));
    private final EmbeddedChannel issuer = signOn(traffic.issuer(0));

    @BeforeEach
    void prepare() {
        macs.prepare(1);
    }

    @Test
    void aRequestWaitsForItsCommit() {
        send(acquirer, purchase());
        issuer.runPendingTasks();
        assertThat(issuer.outboundMessages()).isEmpty();

        uncommitted.forEach(Runnable::run);

        assertThat(receive(issuer).text(Field.RECEIVER))
                .isEqualTo(Member.ALL.get(traffic.issuer(0)).id());
    }

    @Test
    void aBadMacIsDeclined() {
        byte[] purchase = purchase();
        purchase[purchase.length - 1] ^= 1;

        send(acquirer, purchase);

        assertThat(receive(acquirer).text(Field.RESPONSE)).isEqualTo("A0");
        assertThat(uncommitted).isEmpty();
    }

    @Test
    void aRepeatOfAPendingRequestIsDeclined() {
        send(acquirer, purchase());
        send(acquirer, purchase());

        assertThat(receive(acquirer).text(Field.RESPONSE)).isEqualTo("94");
    }

    @Test
    void aLetterInTheAmountIsRefused() {
        byte[] purchase = purchase();
        purchase[view(purchase).offset(Field.AMOUNT)] = 'A';

        assertThatThrownBy(() -> send(acquirer, purchase)).hasRootCauseMessage("field 4 is not digits");
    }

    private EmbeddedChannel signOn(int number) {
        Member member = Member.ALL.get(number);
        EmbeddedChannel link = new EmbeddedChannel(new FrameCodec(member, router));
        send(link, traffic.signOn(member));
        assertThat(receive(link).type()).isEqualTo(830);
        return link;
    }

    private byte[] purchase() {
        byte[] frame = new byte[Traffic.MAX_FRAME];
        int mac = macs.of(0, PreparedMacs.Leg.FROM_ACQUIRER);
        return Arrays.copyOf(frame, traffic.writeRequest(0, mac, new UnsafeBuffer(frame), 0));
    }

    private static void send(EmbeddedChannel link, byte[] frame) {
        link.writeInbound(Unpooled.wrappedBuffer(frame));
    }

    private static Message receive(EmbeddedChannel link) {
        ByteBuf frame = link.readOutbound();
        byte[] bytes = ByteBufUtil.getBytes(frame);
        frame.release();
        return view(bytes);
    }

    private static Message view(byte[] frame) {
        return new Message().wrap(new UnsafeBuffer(frame), 4, frame.length - 4);
    }
}
