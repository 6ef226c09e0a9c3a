package io.fareswitch.gateway.certify;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.NetworkCode;
import io.fareswitch.gateway.simulator.Line;
import io.fareswitch.gateway.simulator.Messages;
import io.fareswitch.gateway.simulator.Route;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** What every member must do, whatever its role. */
final class NetworkCases {
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(2);

    private final Candidate member;
    private final Messages messages;
    private final String monthAndDay;

    NetworkCases(Candidate member, String monthAndDay) {
        this.member = member;
        this.monthAndDay = monthAndDay;
        messages = member.messages;
    }

    Case signOn() {
        return new Case("N1", "It connects and signs on", "§6.6.2.2", () -> {
            member.prompt("Connect to " + Route.text(member.address()) + ", and sign on.");
            member.awaitSignOn();
        });
    }

    /** They come after the others, since a cutoff moves the member's settlement day. */
    List<Case> rest() {
        return List.of(
                new Case("N2", "It answers an echo", "§5.1.3.3.8", () -> accepts(messages.notice(NetworkCode.ECHO))),
                new Case("N3", "It finds frames however the stream is cut", "§10.4.4.2", this::framing),
                new Case("N4", "It answers the start of a cutoff", "§5.1.1", () -> cutoff(NetworkCode.CUTOFF_START)),
                new Case("N5", "It answers the end of a cutoff", "§5.1.1", () -> cutoff(NetworkCode.CUTOFF_END)));
    }

    Case nothingElse() {
        return new Case("N6", "It sent nothing that no case called for", "§5.1.3.2.1", () -> {
            List<Frame> rest = member.takeRest();
            Failure.unless(
                    rest.isEmpty(),
                    rest.isEmpty()
                            ? ""
                            : "it sent " + rest.size() + " more; the first is "
                                    + rest.get(0).caption());
        });
    }

    private void cutoff(int networkCode) {
        accepts(messages.with(messages.notice(networkCode), Field.SETTLEMENT_DATE, monthAndDay));
    }

    /** An idle probe and a frame and a half in one write, and then the rest a byte at a time. */
    private void framing() {
        List<Message> echoes = List.of(messages.notice(NetworkCode.ECHO), messages.notice(NetworkCode.ECHO));
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(Line.framed(new byte[0]));
        echoes.forEach(echo -> stream.writeBytes(Line.framed(Messages.bytes(echo))));
        byte[] bytes = stream.toByteArray();
        int cut = bytes.length * 3 / 4;
        member.write(echoes, Arrays.copyOf(bytes, cut));
        for (int at = cut; at < bytes.length; at++) {
            LockSupport.parkNanos(PAUSE_NS);
            member.write(List.of(), new byte[] {bytes[at]});
        }
        echoes.forEach(member::answerTo);
    }

    private void accepts(Message notice) {
        IssuerCases.require(Messages.APPROVED, member.ask(notice));
    }
}
