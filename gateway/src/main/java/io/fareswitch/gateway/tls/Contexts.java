package io.fareswitch.gateway.tls;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** Makes TLS contexts. */
public final class Contexts {
    static {
        // A peer could otherwise make the switch's loop do a handshake's arithmetic, as often as it liked.
        System.setProperty("jdk.tls.rejectClientInitiatedRenegotiation", "true");
    }

    private Contexts() {}

    /** It asks for the identity at each handshake, and trusts only the certificates given, and those that they sign. */
    public static SSLContext of(Supplier<TlsIdentity> identity, List<X509Certificate> trusted) {
        try {
            KeyStore anchors = KeyStore.getInstance("PKCS12");
            anchors.load(null, null);
            for (int i = 0; i < trusted.size(); i++) {
                anchors.setCertificateEntry("trusted-" + i, trusted.get(i));
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {new OneKey(identity)}, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java has no TLS", e);
        }
    }

    /** TLS 1.3, and of 1.2 the suites with forward secrecy and authenticated encryption. */
    public static SSLParameters parameters(SSLContext context) {
        SSLParameters parameters = context.getDefaultSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setCipherSuites(Stream.of(parameters.getCipherSuites())
                .filter(suite -> suite.matches("TLS_(ECDHE_(RSA|ECDSA)_WITH_)?(AES_\\d+_GCM|CHACHA20).*"))
                .toArray(String[]::new));
        return parameters;
    }

    @SuppressWarnings("JavaUtilDate") // The JDK gives nothing else.
    public static long expiryMs(X509Certificate certificate) {
        return certificate.getNotAfter().getTime();
    }

    /** Offers the one identity, to whoever can use its kind of key. */
    private static final class OneKey extends X509ExtendedKeyManager {
        private static final String ALIAS = "centre";

        private final Supplier<TlsIdentity> identity;

        OneKey(Supplier<TlsIdentity> identity) {
            this.identity = identity;
        }

        @Override
        public @Nullable String chooseEngineServerAlias(String type, Principal[] issuers, SSLEngine engine) {
            return aliasFor(type);
        }

        @Override
        public @Nullable String chooseEngineClientAlias(String[] types, Principal[] issuers, SSLEngine engine) {
            return aliasFor(types);
        }

        @Override
        public @Nullable String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
            return aliasFor(type);
        }

        @Override
        public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
            return aliasFor(types);
        }

        @Override
        public String[] getServerAliases(String type, Principal[] issuers) {
            return new String[] {ALIAS};
        }

        @Override
        public String[] getClientAliases(String type, Principal[] issuers) {
            return new String[] {ALIAS};
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return identity.get().chain().toArray(X509Certificate[]::new);
        }

        @Override
        public PrivateKey getPrivateKey(String alias) {
            return identity.get().key();
        }

        private @Nullable String aliasFor(String... types) {
            return List.of(types).contains(identity.get().key().getAlgorithm()) ? ALIAS : null;
        }
    }
}
