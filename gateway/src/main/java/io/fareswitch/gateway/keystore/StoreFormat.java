package io.fareswitch.gateway.keystore;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.modes.AEADCipher;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * The bytes of a key store: a name, a version, a salt, a nonce, the content under AES-256-GCM, and a CRC32C. The key
 * comes from the passphrase by Argon2id. The CRC protects nothing: it tells damage from a wrong passphrase.
 */
final class StoreFormat {
    private static final byte[] NAME = "fareswitch keys\n".getBytes(StandardCharsets.US_ASCII);
    private static final int VERSION = 1;
    private static final int SALT = NAME.length + 1;
    private static final int NONCE = SALT + 16;
    private static final int CONTENT = NONCE + 12;
    private static final int TAG_BYTES = 16;
    private static final int KEY_BYTES = 32;
    private static final int MEMORY_KB = 19 * 1024;
    private static final int ITERATIONS = 2;

    private StoreFormat() {}

    static byte[] seal(byte[] content, Passphrase passphrase) {
        byte[] stored = new byte[CONTENT + content.length + TAG_BYTES + Integer.BYTES];
        byte[] random = new byte[CONTENT - SALT];
        new SecureRandom().nextBytes(random);
        ByteBuffer buffer =
                ByteBuffer.wrap(stored).put(NAME).put((byte) VERSION).put(random);
        try {
            buffer.put(crypt(true, stored, content, passphrase));
        } catch (InvalidCipherTextException e) {
            throw new IllegalStateException("encryption checks nothing", e);
        }
        buffer.putInt(checksum(stored));
        return stored;
    }

    static byte[] open(Path file, byte[] stored, Passphrase passphrase) {
        if (stored.length < SALT || !Arrays.equals(stored, 0, NAME.length, NAME, 0, NAME.length)) {
            throw new UnusableStoreException(file + " is not a key store");
        }
        int version = stored[NAME.length] & 0xFF;
        if (version != VERSION) {
            throw new UnusableStoreException(
                    "the key store " + file + " is of format " + version + ", and this release reads " + VERSION);
        }
        int end = stored.length - Integer.BYTES;
        if (end < CONTENT + TAG_BYTES || ByteBuffer.wrap(stored).getInt(end) != checksum(stored)) {
            throw new UnusableStoreException("the key store " + file + " is damaged; restore it from a copy");
        }
        try {
            return crypt(false, stored, Arrays.copyOfRange(stored, CONTENT, end), passphrase);
        } catch (InvalidCipherTextException e) {
            throw new UnusableStoreException(passphrase + " does not open the key store " + file, e);
        }
    }

    private static byte[] crypt(boolean encrypt, byte[] stored, byte[] in, Passphrase passphrase)
            throws InvalidCipherTextException {
        AEADCipher gcm = GCMBlockCipher.newInstance(AESEngine.newInstance());
        gcm.init(
                encrypt,
                new AEADParameters(
                        stretch(passphrase, Arrays.copyOfRange(stored, SALT, NONCE)),
                        TAG_BYTES * Byte.SIZE,
                        Arrays.copyOfRange(stored, NONCE, CONTENT),
                        Arrays.copyOf(stored, CONTENT)));
        byte[] out = new byte[gcm.getOutputSize(in.length)];
        gcm.doFinal(out, gcm.processBytes(in, 0, in.length, out, 0));
        return out;
    }

    private static KeyParameter stretch(Passphrase passphrase, byte[] salt) {
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(MEMORY_KB)
                .withIterations(ITERATIONS)
                .withParallelism(1)
                .withSalt(salt)
                .build());
        byte[] key = new byte[KEY_BYTES];
        argon2.generateBytes(passphrase.bytes(), key);
        return new KeyParameter(key);
    }

    private static int checksum(byte[] stored) {
        CRC32C crc = new CRC32C();
        crc.update(stored, 0, stored.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
