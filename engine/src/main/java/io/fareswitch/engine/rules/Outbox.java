package io.fareswitch.engine.rules;

import org.agrona.DirectBuffer;

/** Takes the engine's messages. None may leave the process before the record that caused it is durable. */
@FunctionalInterface
public interface Outbox {
    /** One event causes at most this many bytes of messages, with 32 to spare beside each. */
    int MAX_BYTES_PER_EVENT = 1024 * 1024;

    /** What a message is to the sender, which says how it is routed and whether its loss is an event. */
    enum Role {
        /** By any link of the member. If none takes it, that is {@link Event#requestUndelivered}. */
        REQUEST,
        /** As {@link #ANSWER}, but if no link takes it, that is {@link Event#approvalUndelivered}. */
        APPROVAL,
        /** By the link named, or failing that by another of the member's; or else dropped. */
        ANSWER,
        /** By the link named if there is one, or by any; or else dropped. */
        ADVICE,
        /** By the link named or not at all, and exactly as it is. */
        REJECT,
        /** The reply to a terminal's call, for its protocol to seal. It is for no member. */
        TERMINAL
    }

    /**
     * Takes a message whose field 128, if it has one, is still blank. The frame starts at offset 0 and is good only
     * during the call, which may not re-enter the engine.
     *
     * @param origin the member whose frame caused it. A request's PIN is still under that member's key
     */
    void send(Role role, int member, int origin, long link, long transaction, DirectBuffer frame, int length);
}
