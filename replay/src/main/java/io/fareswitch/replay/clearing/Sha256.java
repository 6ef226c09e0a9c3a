package io.fareswitch.replay.clearing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The digest by which the journal names a published file. */
public final class Sha256 {
    private Sha256() {}

    /** Of files one after another. In lower-case hex, as {@code sha256sum} prints it. */
    public static String of(List<Path> parts) throws IOException {
        MessageDigest digest = create();
        for (Path part : parts) {
            Files.copy(part, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static MessageDigest create() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
