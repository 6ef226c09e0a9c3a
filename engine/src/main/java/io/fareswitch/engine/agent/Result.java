package io.fareswitch.engine.agent;

import java.nio.ByteBuffer;

/** The results of Agent POS §3 that a request can earn. */
public enum Result {
    DONE(0xE000),
    NO_SUCH_OPERATOR(0xE001),
    OPERATOR_DISABLED(0xE002),
    WRONG_PASSWORD(0xE003),
    NO_SUCH_TERMINAL(0xE004),
    TERMINAL_NOT_REGISTERED(0xE005),
    TERMINAL_IN_USE(0xE006),
    WRONG_SESSION(0xE007),
    NOT_LOGGED_IN(0xE008),
    NO_CREDIT(0xE009),
    OVER_SINGLE_LIMIT(0xE010),
    NO_RIGHT(0xE011),
    CARD_NOT_IN_ORDER(0xE012),
    M1_LOAD_FAILED(0xE013),
    NO_SUCH_LOAD(0xE014),
    REQUEST_FAILED(0xE016),
    COMMIT_FAILED(0xE017),
    CANCEL_FAILED(0xE018),
    NO_KEY(0xE020),
    WRONG_MAC1(0xE021),
    UNKNOWN_FAULT(0xE0FF);

    private final short code;

    Result(int code) {
        this.code = (short) code;
    }

    /** Whether a reply's data ends with this result. */
    public boolean ends(byte[] reply) {
        return ByteBuffer.wrap(reply).getShort(reply.length - Short.BYTES) == code;
    }

    /** The data of a reply with this result, and zeros in its other fields. */
    public byte[] to(AgentMessage message) {
        return ByteBuffer.allocate(message.replyBytes())
                .putShort(message.replyBytes() - Short.BYTES, code)
                .array();
    }
}
