package io.fareswitch.gateway.config;

import io.fareswitch.gateway.config.MemberConfiguration.Bounds;
import io.fareswitch.gateway.config.MemberConfiguration.Fallback;
import io.fareswitch.gateway.config.MemberConfiguration.Pair;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How a member is reached, as its table in the configuration file gives it. */
final class LinkSettings {
    static final List<String> MEMBER_KEYS = List.of(
            "online",
            "allow",
            "dial_back",
            "pair",
            "dial_timeout",
            "answer_fallback",
            "link_groups",
            "overload_wait",
            "stall_drop",
            "send_queue");

    /** JT/T §10.3.4.1.1. */
    private static final int LOWEST_MEMBER_PORT = 1024;

    private LinkSettings() {}

    static MemberConfiguration read(String id, Section member) {
        List<AddressBlock> allow = member.has("allow")
                ? member.list("allow", AddressBlock::parse)
                : List.of(AddressBlock.parse("127.0.0.0/8"), AddressBlock.parse("::1"));
        Fallback fallback = Fallback.valueOf(
                member.optional("answer_fallback", "member", Values.oneOf(List.of("member", "group", "drop")))
                        .toUpperCase(Locale.ROOT));
        Bounds bounds = new Bounds(
                member.optional("dial_timeout", "1m", Values::duration),
                member.optional("overload_wait", "10s", Values::duration),
                member.optional("stall_drop", "10s", Values::duration),
                member.optional("send_queue", "32MB", LinkSettings::sendQueue));
        InetSocketAddress online = member.required("online", Values::address);
        return new MemberConfiguration(id, online, allow, pairs(member), fallback, groups(member, fallback), bounds);
    }

    private static List<Pair> pairs(Section member) {
        List<Section> further = member.tables("pair");
        if (!member.has("dial_back")) {
            if (!further.isEmpty()) {
                throw member.error("pair", "adds to the first pair, so the member itself needs \"dial_back\"");
            }
            return List.of();
        }
        if (further.size() >= MemberConfiguration.MAX_LINKS) {
            throw member.error(
                    "pair", "takes the member over its limit of " + MemberConfiguration.MAX_LINKS + " pairs");
        }
        List<Pair> pairs = new ArrayList<>();
        addPair(member, pairs);
        further.forEach(pair -> addPair(pair.allowing("online", "dial_back"), pairs));
        return List.copyOf(pairs);
    }

    private static void addPair(Section section, List<Pair> pairs) {
        Pair pair = new Pair(
                section.required("online", Values::address), section.required("dial_back", LinkSettings::dialBack));
        if (pair.online().getPort() != 0
                && pairs.stream().anyMatch(other -> other.online().equals(pair.online()))) {
            throw section.error("online", "is taken by another pair, and each needs a port of its own");
        }
        if (pairs.stream().anyMatch(other -> other.dialBack().equals(pair.dialBack()))) {
            throw section.error("dial_back", "is taken by another pair, and each needs a port of its own");
        }
        pairs.add(pair);
        if (pairs.stream()
                .anyMatch(one -> pairs.stream().anyMatch(other -> one.dialBack().equals(other.online())))) {
            throw section.error("dial_back", "must be a port of the member's, not one that the centre listens on");
        }
    }

    static InetSocketAddress dialBack(String text) {
        InetSocketAddress address = Values.address(text);
        Values.require(!address.getAddress().isAnyLocalAddress(), "the address of one host");
        Values.require(address.getPort() >= LOWEST_MEMBER_PORT, "an address with a port from 1024 to 65535");
        return address;
    }

    private static List<List<AddressBlock>> groups(Section member, Fallback fallback) {
        if (member.has("link_groups") && fallback != Fallback.GROUP) {
            throw member.error("link_groups", "has no effect without answer_fallback = \"group\"");
        }
        List<List<AddressBlock>> groups = member.list(
                "link_groups",
                text -> Arrays.stream(text.split("[,\\s]+", -1))
                        .map(AddressBlock::parse)
                        .toList());
        for (int i = 0; i < groups.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (overlap(groups.get(i), groups.get(j))) {
                    throw member.error("link_groups", "has an address in both groups " + (j + 1) + " and " + (i + 1));
                }
            }
        }
        return groups;
    }

    private static boolean overlap(List<AddressBlock> these, List<AddressBlock> those) {
        return these.stream()
                .anyMatch(one -> those.stream()
                        .anyMatch(other -> one.contains(other.network()) || other.contains(one.network())));
    }

    private static long sendQueue(String text) {
        long bytes = Values.bytes(text);
        Values.require(bytes >= 256 << 10 && bytes <= 1 << 30, "from 256KB to 1GB");
        return bytes;
    }
}
