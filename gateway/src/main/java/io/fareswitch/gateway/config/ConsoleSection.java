package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the {@code [console]} table. */
final class ConsoleSection {
    private ConsoleSection() {}

    static ConsoleAccess read(Section root, Settings settings) {
        Section console = root.table("console").allowing("https", "user");
        if (console.has("https") && !root.has("tls")) {
            throw console.error("https", "needs a [tls] table, with the centre's \"certificate\" and \"key\"");
        }
        Map<String, ConsoleAccess.User> users = new HashMap<>();
        for (Section section : console.tables("user")) {
            ConsoleAccess.User user = user(section, settings);
            if (users.put(user.id(), user) != null) {
                throw section.error("id", "is taken by another user");
            }
        }
        return new ConsoleAccess(
                console.has("https") ? console.required("https", Values::address) : null, Map.copyOf(users));
    }

    private static ConsoleAccess.User user(Section user, Settings settings) {
        user.allowing("id", "role", "member", "password_hash", "password");
        String id =
                user.required("id", Values.matching("[\\p{L}\\p{N}._@-]{1,40}", "1 to 40 letters, digits and . _ @ -"));
        ConsoleAccess.Role role =
                ConsoleAccess.Role.valueOf(user.required("role", Values.oneOf(List.of("operator", "auditor", "member")))
                        .toUpperCase(Locale.ROOT));
        String member = "";
        if (role == ConsoleAccess.Role.MEMBER) {
            member = user.required("member", code -> {
                Values.require(settings.numberOf(code) != Settings.NOBODY, "the id of a [[member]]");
                return code;
            });
        } else if (user.has("member")) {
            throw user.error("member", "limits nobody unless role = \"member\"");
        }
        PasswordHash password = FolderSettings.password(user, settings.production(), "console");
        if (password == null) {
            throw user.error("password_hash", "is missing; \"fareswitch console password\" prints that line");
        }
        return new ConsoleAccess.User(id, role, member, password);
    }
}
