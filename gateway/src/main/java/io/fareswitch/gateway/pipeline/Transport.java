package io.fareswitch.gateway.pipeline;

import io.fareswitch.engine.rules.Outbox.Role;
import org.agrona.DirectBuffer;

/** Takes messages that are sealed and safe to send. It may not call back into the pipeline. */
@FunctionalInterface
public interface Transport {
    /** The bytes are good only during the call. */
    void send(Role role, int member, long link, long transaction, DirectBuffer frame, int offset, int length);
}
