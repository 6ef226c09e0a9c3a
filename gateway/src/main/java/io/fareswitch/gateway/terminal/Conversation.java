package io.fareswitch.gateway.terminal;

import java.nio.ByteBuffer;

/** One connection's framing and keys. It has one call with the engine at a time. An exception closes it alone. */
public interface Conversation {
    /** Consumes one whole frame; or leaves what there is of one, and gives {@link Step#MORE}. */
    Step read(ByteBuffer in);

    /**
     * The bytes to send for the engine's reply to the last call, which is durable. It comes even if the link is gone.
     */
    byte[] seal(byte[] reply);

    /** Comes last. */
    default void closed() {}
}
