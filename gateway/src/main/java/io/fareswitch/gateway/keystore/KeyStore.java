package io.fareswitch.gateway.keystore;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** An encrypted file of keys. Its content is a line for each: member, name, cipher and hex. */
public record KeyStore(Path file, Passphrase passphrase) {
    private static final int MAX_BYTES = 4 * 1024 * 1024;

    /**
     * Every key in it.
     *
     * @throws UnusableStoreException if it is missing or damaged, or the passphrase is wrong
     */
    public SortedMap<KeyLabel, ClearKey> read() {
        byte[] content = StoreFormat.open(file, PrivateFiles.read("key store", file, MAX_BYTES), passphrase);
        SortedMap<KeyLabel, ClearKey> keys = new TreeMap<>();
        new String(content, StandardCharsets.UTF_8).lines().forEach(line -> {
            String[] words = line.split(" ", -1);
            keys.put(
                    new KeyLabel(words[0], KeyName.valueOf(words[1])),
                    ClearKey.parse(Cipher.valueOf(words[2]), words[3]));
        });
        return keys;
    }

    /** As {@link #read}, but a store that has not been made yet is empty. */
    public SortedMap<KeyLabel, ClearKey> readIfMade() {
        return Files.notExists(file) ? new TreeMap<>() : read();
    }

    /** Changes the keys, making the store if need be. Other processes wait. If it throws, nothing changed. */
    public void update(Consumer<SortedMap<KeyLabel, ClearKey>> change) throws IOException {
        rewrite(change, passphrase);
    }

    /** Puts the same keys under another passphrase. */
    public void changePassphrase(Passphrase next) throws IOException {
        rewrite(keys -> {}, next);
    }

    private void rewrite(Consumer<SortedMap<KeyLabel, ClearKey>> change, Passphrase next) throws IOException {
        // A store that is reached by a symbolic link is replaced where it really is.
        Path real = Files.exists(file) ? file.toRealPath() : file;
        try (FileChannel turn =
                PrivateFiles.open(real.resolveSibling(real.getFileName() + ".lock"), StandardOpenOption.CREATE)) {
            turn.lock();
            SortedMap<KeyLabel, ClearKey> keys = readIfMade();
            change.accept(keys);
            StringBuilder content = new StringBuilder();
            keys.forEach((label, key) -> content.append(String.join(
                            " ",
                            label.member(),
                            label.name().name(),
                            key.algorithm().cipher().name(),
                            key.hex()))
                    .append('\n'));
            PrivateFiles.replace(real, StoreFormat.seal(content.toString().getBytes(StandardCharsets.UTF_8), next));
        }
    }
}
