package io.fareswitch.engine.wire;

/** Why the centre itself reverses a transaction (JT/T table 6, figures 27 and 38). */
public enum ReversalReason {
    LATE_ANSWER(4360),
    TIMEOUT(4361),
    BAD_ANSWER_MAC(4362),
    UNDELIVERABLE_ANSWER(4363),
    UNDELIVERABLE_CREDIT(4364),
    CREDIT_DECLINED(4366);

    private final int code;

    ReversalReason(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
