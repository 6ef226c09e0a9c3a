package io.fareswitch.gateway.config;

import io.fareswitch.engine.settings.AgentSettings;
import io.fareswitch.engine.settings.PurseSettings;
import io.fareswitch.engine.settings.Settings;
import io.fareswitch.engine.settings.TerminalSettings;
import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.Password;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@code [terminals]} table, and what {@code [purse]} and {@code [agents]} have in common. */
final class TerminalSections {
    private final Section root;
    private final Section table;
    private final Settings settings;
    private final Supplier<KeySource> keyReader;
    private @Nullable KeySource keys;

    TerminalSections(Section root, Settings settings, Supplier<KeySource> keyReader) {
        this.root = root;
        this.settings = settings;
        this.keyReader = keyReader;
        table = root.table("terminals")
                .allowing("allow", "connections", "idle_drop", "frame_timeout", "cards", "grants");
    }

    /** A new link may be silent for as long as a member's. */
    TerminalAccess access(Duration membersIdleDrop) {
        Duration idleDrop = table.optional("idle_drop", "30m", Values::duration);
        Duration firstFrame = Collections.min(List.of(idleDrop, membersIdleDrop));
        Duration frameTimeout =
                Collections.min(List.of(firstFrame, table.optional("frame_timeout", "10s", Values::duration)));
        return new TerminalAccess(
                table.list("allow", AddressBlock::parse),
                table.count("connections", 10_000, 100_000),
                firstFrame,
                idleDrop,
                frameTimeout,
                root.has("purse") ? PurseSection.read(root.table("purse"), this) : null,
                root.has("agents") ? AgentSection.read(root.table("agents"), this) : null);
    }

    TerminalSettings settings(TerminalAccess access) {
        return new TerminalSettings(
                table.count("cards", TerminalSettings.NONE.maxCards(), 500_000_000),
                table.count("grants", TerminalSettings.NONE.maxGrants(), 500_000_000),
                access.agents() == null ? AgentSettings.NONE : access.agents().settings(),
                access.purse() == null ? PurseSettings.NONE : access.purse().settings());
    }

    /** The members' keys. Opening their store is slow, so it is done once, and as late as may be. */
    KeySource keys() {
        if (keys == null) {
            keys = keyReader.get();
        }
        return keys;
    }

    String member(Section section) {
        return section.required("member", text -> {
            Values.require(settings.numberOf(text) != Settings.NOBODY, "the id of a [[member]]");
            return text;
        });
    }

    /** From {@code password_hash}, or in a test from {@code password}. Empty if there is neither: it cannot log in. */
    Optional<Password> password(Section operator, Function<String, String> form) {
        if (isClear(operator, "password", "password_hash", "password")) {
            return Optional.of(Password.clear(operator.required("password", form)));
        }
        return operator.has("password_hash")
                ? Optional.of(operator.required("password_hash", Password::parse))
                : Optional.empty();
    }

    /** From {@code tmk_under_mmk} and {@code tmk_check}, or in a test from {@code tmk}. Empty if there is neither. */
    Optional<ClearKey> masterKey(Section terminal) {
        if (isClear(terminal, "tmk", "tmk_under_mmk", "key")) {
            return Optional.of(terminal.required("tmk", text -> ClearKey.parse(Cipher.DES, text)));
        }
        if (!terminal.has("tmk_under_mmk")) {
            return Optional.empty();
        }
        if (keys().isInToken(member(terminal))) {
            throw terminal.error(
                    "tmk_under_mmk",
                    "needs the member's mmk in software, as purse terminals' cryptography is; add the member to"
                            + " \"except\" in [keys.token]");
        }
        ClearKey mmk = Objects.requireNonNull(keys().byMember().get(member(terminal)))
                .byName()
                .get(KeyName.MMK);
        if (mmk == null) {
            throw terminal.error("tmk_under_mmk", "needs the member's mmk, which it lacks");
        }
        ClearKey key = mmk.unwrapTerminalKey(
                terminal.required("tmk_under_mmk", Values.matching("\\p{XDigit}{32}", "32 hex digits")));
        String check = terminal.required("tmk_check", Values.matching("\\p{XDigit}{4,8}", "4 to 8 hex digits"));
        if (!HexFormat.of().toHexDigits(key.checkValue()).startsWith(check.toLowerCase(Locale.ROOT))) {
            throw terminal.error(
                    "tmk_check", "is not the key's; was the member's mmk changed since the key was wrapped?");
        }
        return Optional.of(key);
    }

    /** The section's id, which no earlier one may have. */
    static String unique(Section section, Set<String> taken, Function<String, String> form) {
        String id = section.required("id", form);
        if (!taken.add(id)) {
            throw section.error("id", "is given twice");
        }
        return id;
    }

    private boolean isClear(Section section, String key, String instead, String what) {
        if (section.has(key) && settings.production()) {
            throw section.error(
                    key, "is a clear " + what + ", which only environment = \"test\" allows; give \"" + instead + "\"");
        }
        if (section.has(key) && section.has(instead)) {
            throw section.error(key, "cannot be given with \"" + instead + "\"");
        }
        return section.has(key);
    }
}
