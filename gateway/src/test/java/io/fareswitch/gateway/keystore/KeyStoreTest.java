package io.fareswitch.gateway.keystore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fareswitch.gateway.crypto.Cipher;
import io.fareswitch.gateway.crypto.ClearKey;
import io.fareswitch.gateway.crypto.KeyName;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyStoreTest {
    private static final String KEY = "8A3E51C7F2046D9B1C75E8A03B62D94F";
    private static final KeyLabel LABEL = new KeyLabel("11002900", KeyName.MAK);
    private static final String WORDS = "correct horse battery";

    /** Made from the description of format 1, with OpenSSL's Argon2id and AES-GCM. */
    private static final byte[] FORMAT_1 = Base64.getDecoder()
            .decode("ZmFyZXN3aXRjaCBrZXlzCgEAAQIDBAUGBwgJCgsMDQ4PEBESExQVFhcYGRobTj5W6waR7u7sjaV5hg5N"
                    + "+aHtMZ7gG6IxzqlonooMStc+PHbj4/Uf1MsC8Zx/RJSVn5dWpUJk9BozZwUw5CVSsZF+C5lJ6g==");

    @TempDir
    Path directory;

    @Test
    void readsFormat1() throws IOException {
        assertThat(store(FORMAT_1).read().get(LABEL).hex()).isEqualTo(KEY);
    }

    @Test
    void keepsKeysUnreadableAndPrivate() throws IOException {
        KeyStore store = new KeyStore(directory.resolve("keys.store"), passphrase(WORDS));

        store.update(keys -> keys.put(LABEL, ClearKey.parse(Cipher.SM4, KEY)));

        assertThat(store.read().get(LABEL)).hasToString("SM4, check value 0216BD01");
        assertThat(Files.readString(store.file(), ISO_8859_1))
                .doesNotContain(KEY, new String(HexFormat.of().parseHex(KEY), ISO_8859_1));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(store.file())))
                .isEqualTo("rw-------");
    }

    @Test
    void aFailedChangeLeavesTheStoreAndADraftFromACrashIsNoObstacle() throws IOException {
        KeyStore store = store(FORMAT_1);
        Files.writeString(directory.resolve("keys.store.new"), "torn");

        assertThatThrownBy(() -> store.update(keys -> {
                    keys.clear();
                    throw new IllegalStateException("refused");
                }))
                .hasMessage("refused");
        assertThat(store.file()).hasBinaryContent(FORMAT_1);

        store.update(Map::clear);
        assertThat(store.read()).isEmpty();
    }

    @Test
    void aNewPassphraseShutsOutTheOld() throws IOException {
        KeyStore store = store(FORMAT_1);

        store.changePassphrase(passphrase("another long phrase"));

        assertThat(new KeyStore(store.file(), passphrase("another long phrase")).read())
                .containsOnlyKeys(LABEL);
        assertThatThrownBy(store::read).hasMessageContaining("FARESWITCH_PASSPHRASE does not open the key store");
    }

    @Test
    void everyDamagedByteAndEveryCutIsNamedForWhatItIs() throws IOException {
        for (int at = 0; at < FORMAT_1.length; at++) {
            byte[] flipped = FORMAT_1.clone();
            flipped[at] ^= 2;
            assertThatThrownBy(store(flipped)::read)
                    .hasMessageContaining(at < 16 ? "is not a key store" : at == 16 ? "format 3" : "is damaged");
            assertThatThrownBy(store(Arrays.copyOf(FORMAT_1, at))::read)
                    .hasMessageContaining(at <= 16 ? "is not a key store" : "is damaged");
        }
    }

    @Test
    void aChangeWithAMendedChecksumIsStillRefused() throws IOException {
        byte[] changed = FORMAT_1.clone();
        changed[70] ^= 1;
        CRC32C crc = new CRC32C();
        crc.update(changed, 0, changed.length - 4);
        ByteBuffer.wrap(changed).putInt(changed.length - 4, (int) crc.getValue());

        assertThatThrownBy(store(changed)::read).hasMessageContaining("does not open");
    }

    @Test
    void aPassphraseFileMayBeSavedByAnyEditor() throws IOException {
        Path file = directory.resolve("passphrase");
        PrivateFiles.create(file, ("\uFEFF" + WORDS + " \r\n").getBytes(UTF_8));

        assertThat(new KeyStore(store(FORMAT_1).file(), Passphrase.inFile(file)).read())
                .containsOnlyKeys(LABEL);
    }

    @Test
    void anUnfitPassphraseIsRefusedWithItsCause() throws IOException {
        Path file = directory.resolve("passphrase");
        assertThatThrownBy(() -> Passphrase.inFile(file)).hasMessageContaining("there is no passphrase file");
        PrivateFiles.create(file, WORDS.getBytes(UTF_16));
        assertThatThrownBy(() -> Passphrase.inFile(file)).hasMessageContaining("UTF-8");
        Files.writeString(file, WORDS);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        assertThatThrownBy(() -> Passphrase.inFile(file)).hasMessageContaining("chmod 600");
        assertThatThrownBy(() -> Passphrase.inEnvironment(Map.of())).hasMessageContaining("set FARESWITCH_PASSPHRASE");
        assertThatThrownBy(() -> passphrase("short")).hasMessageContaining("12 characters");
        assertThatThrownBy(() -> passphrase("一二三四五六七八九十百千")).hasMessageContaining("ASCII");
    }

    private KeyStore store(byte[] content) throws IOException {
        return new KeyStore(Files.write(directory.resolve("keys.store"), content), passphrase(WORDS));
    }

    private static Passphrase passphrase(String text) {
        return Passphrase.inEnvironment(Map.of(Passphrase.VARIABLE, text));
    }
}
