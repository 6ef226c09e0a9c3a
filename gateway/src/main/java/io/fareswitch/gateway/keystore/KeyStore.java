package io.fareswitch.gateway.keystore;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import io.fareswitch.gateway.signing.SigningKey;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An encrypted file of keys. Its content is a line for each: member, name, cipher and hex. */
public record KeyStore(Path file, Passphrase passphrase) {
    private static final int MAX_BYTES = 4 * 1024 * 1024;
    /** In place of a member, a name and a cipher. The key's certificate follows it, so that they change together. */
    private static final String SIGNING = "centre SIGNING SM2 ";

    /** Members' keys, and the centre's own. */
    public record Content(SortedMap<KeyLabel, ClearKey> keys, Optional<SigningKey> signing) {
        public static Content empty() {
            return new Content(new TreeMap<>(), Optional.empty());
        }
    }

    /**
     * Every key in it.
     *
     * @throws UnusableStoreException if it is missing or damaged, or the passphrase is wrong
     */
    public Content readAll() {
        byte[] content = StoreFormat.open(file, PrivateFiles.read("key store", file, MAX_BYTES), passphrase);
        SortedMap<KeyLabel, ClearKey> keys = new TreeMap<>();
        Optional<SigningKey> signing = Optional.empty();
        for (String line : new String(content, StandardCharsets.UTF_8).lines().toList()) {
            String[] words = line.split(" ", -1);
            if (line.startsWith(SIGNING)) {
                signing = Optional.of(SigningKey.parse(words[3], words[4]));
            } else {
                keys.put(
                        new KeyLabel(words[0], KeyName.valueOf(words[1])),
                        ClearKey.parse(Cipher.valueOf(words[2]), words[3]));
            }
        }
        return new Content(keys, signing);
    }

    /** As {@link #readAll}, but only the members' keys. */
    public SortedMap<KeyLabel, ClearKey> read() {
        return readAll().keys();
    }

    /** As {@link #read}, but a store that has not been made yet is empty. */
    public SortedMap<KeyLabel, ClearKey> readIfMade() {
        return Files.notExists(file) ? new TreeMap<>() : read();
    }

    /** Changes the keys, making the store if need be. Other processes wait. If it throws, nothing changed. */
    public void update(Consumer<SortedMap<KeyLabel, ClearKey>> change) throws IOException {
        rewrite(
                held -> {
                    change.accept(held.keys());
                    return held;
                },
                passphrase);
    }

    /** As {@link #update}, for the centre's own key. */
    public void updateSigningKey(Function<Optional<SigningKey>, SigningKey> change) throws IOException {
        rewrite(held -> new Content(held.keys(), Optional.of(change.apply(held.signing()))), passphrase);
    }

    /** Puts the same keys under another passphrase. */
    public void changePassphrase(Passphrase next) throws IOException {
        rewrite(held -> held, next);
    }

    private void rewrite(UnaryOperator<Content> change, Passphrase next) throws IOException {
        // A store that is reached by a symbolic link is replaced where it really is.
        Path real = Files.exists(file) ? file.toRealPath() : file;
        try (FileChannel turn =
                PrivateFiles.open(real.resolveSibling(real.getFileName() + ".lock"), StandardOpenOption.CREATE)) {
            turn.lock();
            Content changed = change.apply(Files.notExists(file) ? Content.empty() : readAll());
            StringBuilder content = new StringBuilder();
            changed.keys()
                    .forEach((label, key) -> content.append(String.join(
                                    " ",
                                    label.member(),
                                    label.name().name(),
                                    key.algorithm().cipher().name(),
                                    key.hex()))
                            .append('\n'));
            changed.signing()
                    .ifPresent(
                            key -> content.append(SIGNING).append(key.stored()).append('\n'));
            PrivateFiles.replace(real, StoreFormat.seal(content.toString().getBytes(StandardCharsets.UTF_8), next));
        }
    }
}
