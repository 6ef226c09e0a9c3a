package io.fareswitch.gateway.signing;

import io.fareswitch.gateway.tls.TlsIdentity;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;

/** The certificates and the key of TLS, which are RSA or ECDSA. */
public final class TlsFiles {
    private TlsFiles() {}

    /**
     * In the order of the file.
     *
     * @throws SigningException if it has none that TLS can use
     */
    public static List<X509Certificate> certificates(Path file) {
        List<X509CertificateHolder> holders = new ArrayList<>();
        PemFile.read(file).forEach(object -> KeyFiles.addCertificates(object, holders));
        if (holders.isEmpty()) {
            throw new SigningException(file + " holds no certificate");
        }
        List<X509Certificate> certificates = new ArrayList<>();
        for (X509CertificateHolder holder : holders) {
            try {
                X509Certificate certificate = (X509Certificate) CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(holder.getEncoded()));
                signatureFor(certificate.getPublicKey().getAlgorithm());
                certificates.add(certificate);
            } catch (GeneralSecurityException | IOException e) {
                throw new SigningException(
                        file + " holds a certificate that is neither RSA nor ECDSA on a NIST curve", e);
            }
        }
        return List.copyOf(certificates);
    }

    /**
     * With the key in a file: PKCS#8, PKCS#1 or SEC 1.
     *
     * @throws SigningException unless that is the key of the chain's first certificate, unencrypted
     */
    public static TlsIdentity identity(List<X509Certificate> chain, Path file) {
        for (ASN1Sequence object : PemFile.read(file)) {
            Optional<PrivateKey> key = keyOf(chain.get(0).getPublicKey(), object);
            if (key.isPresent()) {
                return new TlsIdentity(chain, key.get());
            }
        }
        throw new SigningException(file + " does not hold the key of the first certificate, without a password");
    }

    private static Optional<PrivateKey> keyOf(PublicKey half, ASN1Sequence object) {
        try {
            Optional<PrivateKeyInfo> wrapped = KeyFiles.as(object, PrivateKeyInfo::getInstance);
            PrivateKeyInfo info = wrapped.isPresent()
                    ? wrapped.get()
                    : new PrivateKeyInfo(
                            SubjectPublicKeyInfo.getInstance(half.getEncoded()).getAlgorithm(), object);
            PrivateKey key = KeyFactory.getInstance(half.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
            Signature signature = signatureFor(half.getAlgorithm());
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(half);
            return signature.verify(signed) ? Optional.of(key) : Optional.empty();
        } catch (GeneralSecurityException | IOException e) {
            return Optional.empty();
        }
    }

    private static Signature signatureFor(String algorithm) throws GeneralSecurityException {
        return Signature.getInstance("SHA256with" + (algorithm.equals("EC") ? "ECDSA" : algorithm));
    }
}
