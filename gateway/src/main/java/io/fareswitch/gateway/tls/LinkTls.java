package io.fareswitch.gateway.tls;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;

/** The TLS of one member's links, on which both ends show a certificate. */
public final class LinkTls {
    private final String member;
    private final List<X509Certificate> trusted;
    private final SSLContext context;

    public LinkTls(String member, TlsIdentity identity, List<X509Certificate> trusted) {
        this.member = member;
        this.trusted = trusted;
        context = Contexts.of(() -> identity, trusted);
    }

    public SSLContext context() {
        return context;
    }

    /** For the centre's end, which is the client on a connection that it has dialled. */
    public SSLEngine engine(boolean dialled) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(dialled);
        SSLParameters parameters = Contexts.parameters(context);
        parameters.setNeedClientAuth(true);
        engine.setSSLParameters(parameters);
        return engine;
    }

    /**
     * Checks what a handshake does not, and returns when the member's certificate expires. One authority may sign for
     * many members, so a certificate that is not itself trusted must have the member's id as its common name.
     */
    public long admit(SSLSession session) throws SSLException {
        X509Certificate shown = (X509Certificate) session.getPeerCertificates()[0];
        try {
            shown.checkValidity();
            if (!trusted.contains(shown)
                    && new LdapName(shown.getSubjectX500Principal().getName())
                            .getRdns().stream()
                                    .noneMatch(name -> name.getType().equals("CN") && member.equals(name.getValue()))) {
                throw new SSLException(
                        "its certificate is of " + shown.getSubjectX500Principal() + ", not CN=" + member);
            }
        } catch (CertificateException | InvalidNameException e) {
            throw new SSLException("its certificate is not valid now: " + e.getMessage(), e);
        }
        return Contexts.expiryMs(shown);
    }
}
