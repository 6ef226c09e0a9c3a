package io.fareswitch.gateway.sftp;

import io.fareswitch.journal.DurableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.util.GenericUtils;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's own keys, each made once and kept in OpenSSH's format. */
final class HostKeys {
    private static final Logger LOG = LoggerFactory.getLogger(HostKeys.class);

    private HostKeys() {}

    static List<KeyPair> in(Path folder, boolean withDsa) throws IOException {
        DurableFiles.createDirectories(folder);
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        List<KeyPair> keys = new ArrayList<>(List.of(
                key(folder, KeyPairProvider.SSH_ED25519, 256),
                key(folder, KeyPairProvider.ECDSA_SHA2_NISTP256, 256),
                key(folder, KeyPairProvider.SSH_RSA, 2048)));
        if (withDsa) {
            keys.add(key(folder, KeyPairProvider.SSH_DSS, 1024));
        }
        return keys;
    }

    private static KeyPair key(Path folder, String type, int bits) throws IOException {
        Path file = folder.resolve(type);
        try {
            if (Files.notExists(file)) {
                // A temporary file is its owner's alone from the start.
                Path draft = Files.createTempFile(folder, ".new-", "");
                try (OutputStream out = Files.newOutputStream(draft)) {
                    OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(
                            KeyUtils.generateKeyPair(type, bits), "fareswitch", null, out);
                }
                DurableFiles.force(draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                DurableFiles.force(folder);
            }
            try (InputStream in = Files.newInputStream(file)) {
                KeyPair key = GenericUtils.head(
                        SecurityUtils.loadKeyPairIdentities(null, NamedResource.ofName(type), in, null));
                if (key == null) {
                    throw new IOException("it holds no private key");
                }
                LOG.info("SFTP host key {} {}", type, KeyUtils.getFingerPrint(key.getPublic()));
                return key;
            }
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new IOException("cannot use the SFTP host key " + file + ": " + e.getMessage(), e);
        }
    }
}
