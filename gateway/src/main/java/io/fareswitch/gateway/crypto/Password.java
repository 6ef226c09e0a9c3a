package io.fareswitch.gateway.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.digests.MD5Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * A way to recognise the password of a terminal's operator. An agent's terminal sends the password's MD5, so that is
 * what is hashed, whichever kind of terminal it is for.
 */
public final class Password {
    /** A few milliseconds, since thousands of operators log in together after a restart. */
    private static final int ITERATIONS = 4096;

    private static final int SALT_BYTES = 16;
    private static final Pattern HASH = Pattern.compile("pbkdf2-sha256:([1-9]\\d{0,4}):([\\w-]{22}):([\\w-]{43})");

    private final byte[] salt;
    private final int iterations;
    private final byte[] hash;

    /** What has matched before, under one round, so that only the first time is slow. */
    private volatile byte[] remembered = new byte[0];

    private Password(byte[] salt, int iterations, byte[] hash) {
        this.salt = salt;
        this.iterations = iterations;
        this.hash = hash;
    }

    /** Of a password that a test's configuration gives in clear. */
    public static Password clear(String password) {
        return made(password, 1);
    }

    /** The text that {@link #parse} takes. It is salted, so no two are alike. */
    public static String hash(String password) {
        Password made = made(password, ITERATIONS);
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        return "pbkdf2-sha256:" + ITERATIONS + ":" + base64.encodeToString(made.salt) + ":"
                + base64.encodeToString(made.hash);
    }

    /**
     * Reads a hash.
     *
     * @throws IllegalArgumentException saying what it wanted
     */
    public static Password parse(String text) {
        Matcher parts = HASH.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("must be what \"fareswitch keys password\" prints");
        }
        Base64.Decoder base64 = Base64.getUrlDecoder();
        return new Password(
                base64.decode(parts.group(2)), Integer.parseInt(parts.group(1)), base64.decode(parts.group(3)));
    }

    /** Of the password itself. */
    public boolean matches(byte[] password) {
        return matchesMd5(md5(password));
    }

    public boolean matchesMd5(byte[] md5) {
        byte[] quick = derive(md5, salt, 1);
        boolean matches =
                MessageDigest.isEqual(quick, remembered) || MessageDigest.isEqual(derive(md5, salt, iterations), hash);
        if (matches) {
            remembered = quick;
        }
        return matches;
    }

    /** As an agent's terminal sends it. */
    public static byte[] md5(byte[] password) {
        MD5Digest digest = new MD5Digest();
        digest.update(password, 0, password.length);
        byte[] md5 = new byte[digest.getDigestSize()];
        digest.doFinal(md5, 0);
        return md5;
    }

    private static Password made(String password, int iterations) {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        return new Password(salt, iterations, derive(md5(password.getBytes(UTF_8)), salt, iterations));
    }

    private static byte[] derive(byte[] md5, byte[] salt, int iterations) {
        PKCS5S2ParametersGenerator generator = new PKCS5S2ParametersGenerator(new SHA256Digest());
        generator.init(md5, salt, iterations);
        return ((KeyParameter) generator.generateDerivedParameters(256)).getKey();
    }
}
