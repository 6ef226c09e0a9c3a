package io.fareswitch.gateway.agent;

import io.fareswitch.engine.agent.AgentCall;
import io.fareswitch.engine.agent.AgentMessage;
import io.fareswitch.engine.agent.AgentRequest;
import io.fareswitch.engine.agent.Result;
import io.fareswitch.engine.card.LoadCheck;
import io.fareswitch.gateway.terminal.Conversation;
import io.fareswitch.gateway.terminal.Step;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One agent's terminal. Its session belongs to this connection, and ends with it or at the next B001. */
final class AgentConversation implements Conversation {
    private static final int SESSION_IN_REPLY = 11;
    private static final byte[] NO_DATA = new byte[0];

    private final AgentService service;
    private final AgentFramer framer = new AgentFramer();
    private @Nullable AgentFrame request;
    private AgentRequest.@Nullable Greeting loggingIn;
    private AgentRequest.@Nullable Greeting session;
    private int sessionCode;

    AgentConversation(AgentService service) {
        this.service = service;
    }

    @Override
    public Step read(ByteBuffer in) {
        AgentFrame frame = framer.next(in);
        if (frame == null) {
            return framer.isAllNoise() ? new Step.HangUp("it sends only noise") : Step.MORE;
        }
        request = frame;
        if (!frame.whole() || (frame.checked() != 0 && frame.checked() != 1)) {
            return answer(AgentFrame.FAULT, NO_DATA);
        }
        if (frame.checked() == 1 && frame.crc() != service.crc.of(frame.data())) {
            return answer(AgentFrame.WRONG_CRC, NO_DATA);
        }
        AgentMessage message = AgentMessage.of(frame.type());
        if (message == null || frame.format() != AgentFrame.BINARY || frame.direction() != AgentFrame.REQUEST) {
            return answer(AgentFrame.UNSUPPORTED, NO_DATA);
        }
        AgentRequest parsed = parse(message, frame.data());
        if (parsed == null) {
            return answer(AgentFrame.FAULT, Result.UNKNOWN_FAULT.to(message));
        }
        return parsed instanceof AgentRequest.Greeting greeting
                ? greet(message, frame.data(), greeting)
                : inSession(message, frame.data(), parsed);
    }

    @Override
    public byte[] seal(byte[] reply) {
        byte[] data = reply;
        if (loggingIn != null && Result.DONE.ends(reply)) {
            if (service.isInUse(loggingIn.terminal(), loggingIn.operator())) {
                // Another operator got there while this one's password was being journalled.
                data = Result.TERMINAL_IN_USE.to(AgentMessage.LOG_IN);
            } else {
                session = loggingIn;
                sessionCode = service.logIn(session.terminal(), session.operator());
                ByteBuffer.wrap(data).putInt(SESSION_IN_REPLY, sessionCode);
            }
        }
        loggingIn = null;
        return answer(AgentFrame.NORMAL, data).wire();
    }

    @Override
    public void closed() {
        if (session != null) {
            service.logOut(session.terminal(), session.operator());
            session = null;
        }
    }

    private Step greet(AgentMessage message, byte[] data, AgentRequest.Greeting greeting) {
        if (message == AgentMessage.LOG_IN) {
            closed();
            loggingIn = greeting;
        }
        int end = AgentRequest.PASSWORD_OFFSET + AgentRequest.PASSWORD_BYTES;
        boolean right =
                service.isPassword(greeting.operator(), Arrays.copyOfRange(data, AgentRequest.PASSWORD_OFFSET, end));
        Arrays.fill(data, AgentRequest.PASSWORD_OFFSET, end, (byte) 0);
        boolean inUse = service.isInUse(greeting.terminal(), greeting.operator());
        return new Step.Ask(new AgentCall(message, data, "", "", right, inUse, LoadCheck.NONE).toBytes());
    }

    private Step inSession(AgentMessage message, byte[] data, AgentRequest parsed) {
        ByteBuffer blanked = ByteBuffer.wrap(data);
        if (session == null || blanked.getInt(0) != sessionCode) {
            return answer(
                    AgentFrame.NORMAL, (session == null ? Result.NOT_LOGGED_IN : Result.WRONG_SESSION).to(message));
        }
        LoadCheck check = parsed instanceof AgentRequest.Application application
                ? service.keys.check(application.load(), application.mac1())
                : LoadCheck.NONE;
        return new Step.Ask(new AgentCall(
                        message,
                        blanked.putInt(0, 0).array(),
                        session.operator(),
                        session.terminal(),
                        false,
                        false,
                        check)
                .toBytes());
    }

    private static @Nullable AgentRequest parse(AgentMessage message, byte[] data) {
        try {
            return data.length == message.requestBytes() ? AgentRequest.parse(message, data) : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private Step.Answer answer(int status, byte[] data) {
        return new Step.Answer(Objects.requireNonNull(request)
                .answer(status, data, service.crc)
                .toWire());
    }
}
