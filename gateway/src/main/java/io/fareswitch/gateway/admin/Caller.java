package io.fareswitch.gateway.admin;

import io.fareswitch.gateway.config.ConsoleAccess.Role;

/**
 * Who is asking.
 *
 * @param member the one whose data it may see; empty for all
 */
public record Caller(String name, Role role, String member) {
    public boolean sees(String id) {
        return member.isEmpty() || member.equals(id);
    }
}
