package io.fareswitch.gateway.config;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one member's files travel. An address is null if that way is not used.
 *
 * @param links says who may connect
 * @param stream where it reaches the stream protocol
 * @param city where it reaches the protocol of JT/T §9.3
 * @param server its own server of the stream protocol, to which the centre sends
 * @param connections how many it may have at once, on each port
 */
public record FileAccess(
        String id,
        String centreCode,
        MemberConfiguration links,
        @Nullable InetSocketAddress stream,
        @Nullable InetSocketAddress city,
        @Nullable InetSocketAddress server,
        boolean compressed,
        int connections,
        Pace pace) {
    /** The centre pauses after so many blocks of a file (JT/T §10.4.5.5). */
    public record Pace(int blocks, Duration pause) {
        public static final Pace NONE = new Pace(Integer.MAX_VALUE, Duration.ZERO);
    }
}
