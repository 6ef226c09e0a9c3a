package io.fareswitch.gateway.config;

import java.util.List;

/** How a member is reached, as its table in the configuration file gives it. */
final class LinkSettings {
    static final List<String> MEMBER_KEYS = List.of("online", "allow");

    private LinkSettings() {}

    static MemberConfiguration read(String id, Section member) {
        List<AddressBlock> allow = member.has("allow")
                ? member.list("allow", AddressBlock::parse)
                : List.of(AddressBlock.parse("127.0.0.0/8"), AddressBlock.parse("::1"));
        return new MemberConfiguration(id, member.required("online", Values::address), allow);
    }
}
