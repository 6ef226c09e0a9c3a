package io.fareswitch.gateway.tls;

import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;

/**
 * What the centre proves itself with.
 *
 * @param chain its own certificate first
 */
public record TlsIdentity(List<X509Certificate> chain, PrivateKey key) {
    public long expiryMs() {
        return Contexts.expiryMs(chain.get(0));
    }

    /** It keeps the key out of logs. */
    @Override
    public String toString() {
        return chain.get(0).getSubjectX500Principal().getName();
    }
}
