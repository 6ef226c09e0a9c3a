package io.fareswitch.gateway.config;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.crypto.KeySource;
import io.fareswitch.gateway.crypto.MemberKeys;
import io.fareswitch.gateway.crypto.TokenPlan;
import io.fareswitch.gateway.keystore.KeyLabel;
import io.fareswitch.gateway.keystore.KeyStore;
import io.fareswitch.gateway.keystore.Passphrase;
import io.fareswitch.gateway.keystore.UnusableStoreException;
import io.fareswitch.gateway.signing.SigningKey;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the configuration file says of keys: the {@code [keys]} table, members' ciphers, and a test's clear keys. */
public final class KeySettings {
    static final List<String> MEMBER_KEYS = Stream.concat(
                    Stream.of("cipher", "card_factor"),
                    Stream.of(KeyName.values()).map(KeyName::toString))
            .toList();

    private final Path file;
    private final Section table;
    private final Section centre;
    private final Map<String, Section> members = new LinkedHashMap<>();
    private final SortedMap<KeyLabel, ClearKey> clear = new TreeMap<>();

    private KeySettings(Path file, Section root, boolean production) {
        this.file = file;
        centre = root.table("centre");
        table = root.table("keys").allowing("store", "passphrase_file", "token");
        if (table.has("passphrase_file") && !hasStore()) {
            throw table.error("passphrase_file", "opens nothing without \"store\"");
        }
        for (Section member : root.tables("member")) {
            String id = member.required("id", ConfigurationFile.INSTITUTION);
            members.put(id, member);
            Cipher cipher = cipher(member);
            for (KeyName name : KeyName.values()) {
                if (member.has(name.toString())) {
                    if (production) {
                        throw member.error(
                                name.toString(),
                                "is a clear key, which only environment = \"test\" allows; put it in the key store"
                                        + " with \"fareswitch keys enter\"");
                    }
                    clear.put(
                            new KeyLabel(id, name),
                            member.required(name.toString(), text -> ClearKey.parse(cipher, text)));
                }
            }
        }
    }

    /** Reads only what concerns keys, and does not mind any being missing. */
    public static KeySettings of(Path file) {
        Section root = ConfigurationText.parse(file);
        return new KeySettings(file, root, ConfigurationFile.isProduction(root.table("centre")));
    }

    static KeySource read(Path file, Section root, boolean production) {
        try {
            return new KeySettings(file, root, production).source();
        } catch (UnusableStoreException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()));
        }
    }

    /** The members' ids, as the file orders them. */
    public List<String> members() {
        return List.copyOf(members.keySet());
    }

    public Cipher cipherOf(String id) {
        Section member = members.get(id);
        if (member == null) {
            throw new ConfigurationException(file + " has no member " + id);
        }
        return cipher(member);
    }

    /** The keys that are written in the file itself. */
    public SortedMap<KeyLabel, ClearKey> clearKeys() {
        return new TreeMap<>(clear);
    }

    public boolean hasStore() {
        return table.has("store");
    }

    /** Where the store is, if there is one. It needs no passphrase. */
    public Optional<Path> storeFile() {
        return hasStore() ? Optional.of(path("store")) : Optional.empty();
    }

    /** The store, with its passphrase from the named file, or else from the environment. */
    public KeyStore store() {
        if (!hasStore()) {
            throw new ConfigurationException(file + " names no key store: give it a [keys] table with \"store\"");
        }
        return new KeyStore(
                path("store"),
                table.has("passphrase_file")
                        ? Passphrase.inFile(path("passphrase_file"))
                        : Passphrase.inEnvironment(System.getenv()));
    }

    /** Empty if every key is held in software. */
    public Optional<TokenPlan> token() {
        return table.has("token")
                ? Optional.of(TokenSection.read(file, table.table("token"), centre(), members))
                : Optional.empty();
    }

    /** The centre's institution code. */
    public String centre() {
        return centre.required("id", ConfigurationFile.INSTITUTION);
    }

    /** For the commands that cannot do without it. */
    public SigningKey signingKey() {
        KeyStore store = store();
        return store.readAll()
                .signing()
                .orElseThrow(() -> new ConfigurationException(
                        store.file() + " has no signing key; make one with \"fareswitch keys signing generate\""));
    }

    private KeySource source() {
        KeyStore.Content stored = hasStore() ? store().readAll() : KeyStore.Content.empty();
        Optional<TokenPlan> token = token();
        Map<String, MemberKeys> byMember = new HashMap<>();
        members.forEach((id, member) -> byMember.put(id, keysOf(id, member, stored.keys(), token)));
        return new KeySource(byMember, stored.signing(), token);
    }

    private MemberKeys keysOf(String id, Section member, Map<KeyLabel, ClearKey> stored, Optional<TokenPlan> token) {
        boolean inToken = token.filter(plan -> plan.covers(id, KeyName.MAK)).isPresent();
        Map<KeyName, ClearKey> keys = new EnumMap<>(KeyName.class);
        for (KeyName name : KeyName.values()) {
            KeyLabel label = new KeyLabel(id, name);
            if (clear.containsKey(label) && stored.containsKey(label)) {
                throw member.error(name.toString(), "is in the key store too; keep only one");
            }
            ClearKey key = stored.getOrDefault(label, clear.get(label));
            if (key != null && inToken && TokenPlan.NAMES.contains(name)) {
                throw member.error(
                        name.toString(),
                        clear.containsKey(label)
                                ? "is a clear key, but this member's keys belong in the token"
                                : "of member " + id + " is still in the key store; put it in the token with"
                                        + " \"fareswitch keys move\"");
            }
            if (key != null) {
                if (key.algorithm().cipher() != cipher(member)) {
                    throw member.error("cipher", "does not suit the stored " + label + ", which is " + key.algorithm());
                }
                boolean ofCards = name == KeyName.CARD_LOAD_KEY
                        || name == KeyName.CARD_TAC_KEY
                        || name == KeyName.CARD_OLD_LOAD_KEY;
                keys.put(name, ofCards && member.has("card_factor") ? key.diversified(factor(member)) : key);
            }
        }
        if (!inToken && !keys.containsKey(KeyName.MAK)) {
            throw member.error(
                    KeyName.MAK.toString(),
                    hasStore()
                            ? "is not in the key store; add it with \"fareswitch keys enter\" or \"keys generate\""
                            : "is missing; name a key store in [keys], or give it here if environment = \"test\"");
        }
        return new MemberKeys(keys);
    }

    private static long factor(Section member) {
        return HexFormat.fromHexDigitsToLong(
                member.required("card_factor", Values.matching("\\p{XDigit}{16}", "16 hex digits")));
    }

    private Path path(String key) {
        return path(file, table, key);
    }

    static Path path(Path file, Section table, String key) {
        return table.required(key, text -> {
            Values.require(!text.isEmpty(), "the path of a file");
            return file.toAbsolutePath().resolveSibling(text).normalize();
        });
    }

    static Cipher cipher(Section member) {
        return Cipher.valueOf(member.optional("cipher", "des", Values.oneOf(List.of("des", "sm4")))
                .toUpperCase(Locale.ROOT));
    }
}
