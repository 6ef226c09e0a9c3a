package io.fareswitch.gateway.config;

import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [console]} table.
 *
 * @param https where it is served under TLS, beside the admin port; null if nowhere
 * @param users by their ids
 */
public record ConsoleAccess(@Nullable InetSocketAddress https, Map<String, User> users) {
    /** What somebody may do. */
    public enum Role {
        /** Sees and orders everything. */
        OPERATOR,
        /** Sees everything, and changes nothing. */
        AUDITOR,
        /** Sees one member's data, and uploads its disputes. */
        MEMBER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One person. The member's id is empty but in that role. */
    public record User(String id, Role role, String member, PasswordHash password) {
        /** Whether a session of this one still holds under the other's entry. */
        public boolean isSameAs(@Nullable User other) {
            return other != null
                    && role == other.role
                    && member.equals(other.member)
                    && password.text().equals(other.password.text());
        }
    }
}
