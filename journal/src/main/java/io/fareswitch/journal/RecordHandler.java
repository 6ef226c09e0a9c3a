package io.fareswitch.journal;

import org.agrona.DirectBuffer;

/** Takes records in order. */
@FunctionalInterface
public interface RecordHandler {
    /**
     * The bytes are good only during the call.
     *
     * @return whether to go on
     */
    boolean onRecord(long sequence, DirectBuffer buffer, int offset, int length);
}
