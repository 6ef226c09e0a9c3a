package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.MemberSettings;
import java.time.Duration;
import java.util.List;

/** How a member's files travel, as its table in the configuration file gives it. */
final class FileAccessSettings {
    static final List<String> MEMBER_KEYS = List.of(
            "files", "city_files", "files_server", "files_compressed", "file_links", "pace_blocks", "pace_pause");

    /** JT/T §10.4.5.2. */
    private static final int MAX_LINKS = 40;

    private FileAccessSettings() {}

    static FileAccess read(Section member, MemberSettings settings, MemberConfiguration links) {
        if (member.has("pace_blocks") != member.has("pace_pause")) {
            throw member.has("pace_blocks")
                    ? member.error("pace_blocks", "needs \"pace_pause\"")
                    : member.error("pace_pause", "needs \"pace_blocks\"");
        }
        return new FileAccess(
                settings.id(),
                settings.files().centreCode(),
                links,
                member.has("files") ? member.required("files", Values::address) : null,
                member.has("city_files") ? member.required("city_files", Values::address) : null,
                member.has("files_server") ? member.required("files_server", LinkSettings::dialBack) : null,
                member.optional("files_compressed", "no", Values.oneOf(List.of("no", "yes")))
                        .equals("yes"),
                member.count("file_links", 8, MAX_LINKS),
                member.has("pace_blocks")
                        ? new FileAccess.Pace(
                                member.count("pace_blocks", 1, 1_000_000),
                                member.required("pace_pause", FileAccessSettings::pause))
                        : FileAccess.Pace.NONE);
    }

    private static Duration pause(String text) {
        Duration pause = text.matches("[0-9]{1,7} ?us")
                ? Duration.ofNanos(1000 * Long.parseLong(text.replaceAll("\\D", "")))
                : Values.duration(text);
        Values.require(pause.toSeconds() < 30, "under 30s, or the member would give up waiting");
        return pause;
    }
}
