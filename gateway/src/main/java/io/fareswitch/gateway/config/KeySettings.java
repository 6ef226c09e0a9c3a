package io.fareswitch.gateway.config;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.MemberKeys;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A member's keys, as the configuration file gives them. */
final class KeySettings {
    private static final List<String> KEYS = List.of("mmk", "mak", "pik", "card_load_key", "card_tac_key");

    static final List<String> MEMBER_KEYS =
            Stream.concat(Stream.of("cipher"), KEYS.stream()).toList();

    private KeySettings() {}

    static KeySource read(Path file, Section root, boolean production) {
        return new KeySource(root.tables("member").stream()
                .collect(Collectors.toMap(
                        member -> member.required("id", ConfigurationFile.INSTITUTION),
                        member -> read(member, production))));
    }

    private static MemberKeys read(Section member, boolean production) {
        Cipher cipher = Cipher.valueOf(member.optional("cipher", "des", Values.oneOf(List.of("des", "sm4")))
                .toUpperCase(Locale.ROOT));
        for (String key : KEYS) {
            if (member.has(key)) {
                if (production) {
                    throw member.error(key, "is a clear key, which only environment = \"test\" allows");
                }
                member.required(key, text -> key(cipher, text));
            }
        }
        return new MemberKeys(cipher, member.required("mak", text -> key(cipher, text)));
    }

    private static byte[] key(Cipher cipher, String hex) {
        Values.require(
                hex.matches(cipher == Cipher.DES ? "(\\p{XDigit}{16}){1,2}" : "\\p{XDigit}{32}"),
                cipher == Cipher.DES ? "16 or 32 hex digits" : "32 hex digits for SM4");
        return HexFormat.of().parseHex(hex);
    }
}
