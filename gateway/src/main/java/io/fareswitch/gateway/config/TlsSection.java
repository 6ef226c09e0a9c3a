package io.fareswitch.gateway.config;

import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.gateway.signing.TlsFiles;
import io.fareswitch.gateway.tls.TlsIdentity;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the {@code [tls]} table and the files that it names. */
final class TlsSection {
    static final String MEMBER_KEY = "tls_trust";

    private TlsSection() {}

    static TlsAccess read(Path file, Section root) {
        Section tls = root.table("tls").allowing("certificate", "key");
        TlsIdentity identity = null;
        if (root.has("tls")) {
            List<X509Certificate> chain = load(file, tls, "certificate", TlsFiles::certificates);
            identity = load(file, tls, "key", path -> TlsFiles.identity(chain, path));
        }
        Map<String, List<X509Certificate>> trusted = new HashMap<>();
        for (Section member : root.tables("member")) {
            if (member.has(MEMBER_KEY)) {
                if (identity == null) {
                    throw member.error(
                            MEMBER_KEY, "needs a [tls] table, with the centre's \"certificate\" and \"key\"");
                }
                trusted.put(
                        member.required("id", ConfigurationFile.INSTITUTION),
                        load(file, member, MEMBER_KEY, TlsFiles::certificates));
            }
        }
        return new TlsAccess(identity, Map.copyOf(trusted));
    }

    private static <T> T load(Path file, Section section, String key, Function<Path, T> reader) {
        try {
            return reader.apply(KeySettings.path(file, section, key));
        } catch (SigningException e) {
            throw section.error(key, "cannot be used: " + e.getMessage());
        }
    }
}
