package io.fareswitch.gateway.config;

import io.fareswitch.engine.terminal.Protocol;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How terminals reach the centre.
 *
 * @param allow empty for any address
 * @param connections of both kinds together
 * @param firstFrame how long a new link may be silent
 * @param idleDrop how long it may be after that
 * @param frameTimeout how long a frame may take, in either direction
 */
public record TerminalAccess(
        List<AddressBlock> allow,
        int connections,
        Duration firstFrame,
        Duration idleDrop,
        Duration frameTimeout,
        @Nullable PurseConfiguration purse,
        @Nullable AgentConfiguration agents) {
    public boolean allows(InetAddress address) {
        return allow.isEmpty() || allow.stream().anyMatch(block -> block.contains(address));
    }

    /** Of the kinds that are served. */
    public Map<Protocol, InetSocketAddress> addresses() {
        Map<Protocol, InetSocketAddress> addresses = new EnumMap<>(Protocol.class);
        if (purse != null) {
            addresses.put(Protocol.PURSE, purse.listen());
        }
        if (agents != null) {
            addresses.put(Protocol.AGENT, agents.listen());
        }
        return addresses;
    }
}
