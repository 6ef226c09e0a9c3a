package io.fareswitch.gateway.keystore;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;

/** What opens a key store. Space around it, a line end and a byte order mark are no part of it. */
public final class Passphrase {
    /** Holds the passphrase when no file does. */
    public static final String VARIABLE = "FARESWITCH_PASSPHRASE";

    private static final int FEWEST_CHARACTERS = 12;
    private static final int RANDOM_BYTES = 32;

    private final String text;
    private final String origin;

    private Passphrase(String given, String origin) {
        text = given.replace("\uFEFF", "").strip();
        this.origin = origin;
        if (text.length() < FEWEST_CHARACTERS || text.chars().anyMatch(Character::isISOControl)) {
            throw new UnusableStoreException("the passphrase in " + origin + " must be one line of " + FEWEST_CHARACTERS
                    + " characters or more");
        }
    }

    /** Reads a file, which nobody but its owner may have any right to. */
    public static Passphrase inFile(Path file) {
        return new Passphrase(PrivateFiles.readSecret("passphrase file", file), file.toString());
    }

    public static Passphrase inEnvironment(Map<String, String> environment) {
        String text = environment.get(VARIABLE);
        if (text == null) {
            throw new UnusableStoreException(
                    "the key store needs its passphrase: set " + VARIABLE + ", or \"passphrase_file\" in [keys]");
        }
        // Java decodes the environment by the locale, and in the C locale all other characters come out alike.
        if (text.chars().anyMatch(c -> c > '~')) {
            throw new UnusableStoreException(VARIABLE + " must be ASCII; put any other passphrase in a file");
        }
        return new Passphrase(text, VARIABLE);
    }

    /** Makes a random one, in a file that must not exist yet. */
    public static Passphrase create(Path file) throws IOException {
        byte[] random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        String text = HexFormat.of().formatHex(random);
        PrivateFiles.create(file, (text + "\n").getBytes(StandardCharsets.UTF_8));
        return new Passphrase(text, file.toString());
    }

    byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Says where it came from, and not what it is. */
    @Override
    public String toString() {
        return "the passphrase in " + origin;
    }
}
