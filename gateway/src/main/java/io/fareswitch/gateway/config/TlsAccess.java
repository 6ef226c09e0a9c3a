package io.fareswitch.gateway.config;

import io.fareswitch.gateway.tls.LinkTls;
import io.fareswitch.gateway.tls.TlsIdentity;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [tls]} table, and whom each member's links must prove to be.
 *
 * @param identity the centre's; null if it has none
 * @param trusted by id, for the members that use TLS: their certificates, or their authorities'
 */
public record TlsAccess(@Nullable TlsIdentity identity, Map<String, List<X509Certificate>> trusted) {
    /** Null if the member's links are plain. */
    public @Nullable LinkTls of(String member) {
        List<X509Certificate> certificates = trusted.get(member);
        return identity == null || certificates == null ? null : new LinkTls(member, identity, certificates);
    }
}
