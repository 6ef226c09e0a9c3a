package io.fareswitch.gateway.config;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.keystore.PinFile;
import io.fareswitch.gateway.token.Cryptoki;
import io.fareswitch.gateway.token.TokenSettings;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code [keys.token]} table. */
final class TokenSection {
    private static final int MAX_SESSIONS = 64;
    private static final int LABEL_BYTES = 32;

    private TokenSection() {}

    static TokenPlan read(Path file, Section token, String centre, Map<String, Section> members) {
        token.allowing(
                "library", "label", "pin_file", "parameters", "except", "unwrap", "sessions", "allowance", "timeout");
        Set<String> held = new HashSet<>(members.keySet());
        token.list("except", id -> {
                    Values.require(members.containsKey(id), "the id of a [[member]]");
                    return id;
                })
                .forEach(held::remove);
        members.forEach((id, member) -> {
            if (held.contains(id) && KeySettings.cipher(member) != Cipher.DES) {
                throw member.error(
                        "cipher",
                        "is SM4, for which PKCS#11 has no mechanism; to keep this member's keys in software, add \""
                                + id + "\" to \"except\" in [keys.token]");
            }
        });
        TokenSettings settings = new TokenSettings(
                KeySettings.path(file, token, "library"),
                token.optional("parameters", "", text -> text),
                token.required("label", TokenSection::label),
                new PinFile(KeySettings.path(file, token, "pin_file")),
                token.count("sessions", 4, MAX_SESSIONS),
                token.optional("allowance", "10ms", Values::duration),
                token.optional("timeout", "500ms", Values::duration));
        String unwrap = token.optional("unwrap", "token", Values.oneOf(List.of("token", "host")));
        return new TokenPlan(settings, centre, held, unwrap.equals("host"), Cryptoki::load);
    }

    private static String label(String text) {
        Values.require(
                !text.isEmpty() && text.getBytes(StandardCharsets.UTF_8).length <= LABEL_BYTES,
                "a token's label, of 1 to 32 bytes");
        return text;
    }
}
