package io.fareswitch.gateway.link;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one member's links have fared since the start.
 *
 * @param peers where each open link comes from
 * @param queuedBytes what waits for its sockets now
 * @param certificateExpiryMs by the wall clock, the soonest of its open TLS links; null if it has none
 */
public record LinkHealth(
        List<String> peers,
        long closed,
        long refused,
        long queuedBytes,
        @Nullable Long certificateExpiryMs) {
    static final LinkHealth NO_PORT = new LinkHealth(List.of(), 0, 0, 0, null);
}
