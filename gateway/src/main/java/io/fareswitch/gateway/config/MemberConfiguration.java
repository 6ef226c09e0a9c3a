package io.fareswitch.gateway.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * How one member is reached.
 *
 * @param online its own port
 * @param allow who may connect to it
 * @param pairs its simplex pairs, the first of them on {@code online}; none if its links are duplex
 * @param groups each is the addresses whose links count as one group
 */
public record MemberConfiguration(
        String id,
        InetSocketAddress online,
        List<AddressBlock> allow,
        List<Pair> pairs,
        Fallback fallback,
        List<List<AddressBlock>> groups,
        Bounds bounds) {
    /** JT/T §10.3.4.2.3. */
    public static final int MAX_LINKS = 8;

    /** The member connects to {@code online} to send, and the centre to {@code dialBack} (JT/T §10.3.4.2.2). */
    public record Pair(InetSocketAddress online, InetSocketAddress dialBack) {}

    /** Where an answer goes when its request's link is gone (JT/T §10.3.4.2.4). */
    public enum Fallback {
        /** By any other link of the member. */
        MEMBER,
        /** By another link of the same group, or nowhere. */
        GROUP,
        DROP
    }

    /**
     * How much patience each of its links gets.
     *
     * @param dialTimeout a pair that is not complete by then is closed
     * @param overloadWait a new request that has waited this long is rejected
     * @param stallDrop a link that takes no byte for this long is closed
     * @param sendQueueBytes a link that leaves this much unread is closed
     */
    public record Bounds(Duration dialTimeout, Duration overloadWait, Duration stallDrop, long sendQueueBytes) {}

    public boolean allows(InetAddress peer) {
        return contains(allow, peer);
    }

    /** A name for the group of a link from this address. An address that is in no group is one by itself. */
    public String groupOf(InetAddress peer) {
        for (int i = 0; i < groups.size(); i++) {
            if (contains(groups.get(i), peer)) {
                return "group " + (i + 1);
            }
        }
        return peer.getHostAddress();
    }

    private static boolean contains(List<AddressBlock> blocks, InetAddress address) {
        return blocks.stream().anyMatch(block -> block.contains(address));
    }
}
