package io.fareswitch.gateway.signing;

import io.fareswitch.gateway.text.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.util.PublicKeyFactory;

/** An X.509 certificate of an SM2 key. Who issued it is not checked: it is trusted by being named. */
public final class Certificate {
    private static final int SHOWN_DIGITS = 16;

    final X509CertificateHolder holder;
    final ECPublicKeyParameters key;

    private Certificate(X509CertificateHolder holder, ECPublicKeyParameters key) {
        this.holder = holder;
        this.key = key;
    }

    /** Empty if its key is not SM2. */
    static Optional<Certificate> of(X509CertificateHolder holder) {
        try {
            AsymmetricKeyParameter key = PublicKeyFactory.createKey(holder.getSubjectPublicKeyInfo());
            return Sm2.isOnCurve(key)
                    ? Optional.of(new Certificate(holder, (ECPublicKeyParameters) key))
                    : Optional.empty();
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    /**
     * The reverse of {@link #base64}.
     *
     * @throws SigningException if it is no SM2 certificate
     */
    public static Certificate parse(String base64) {
        try {
            return of(new X509CertificateHolder(Base64.getDecoder().decode(base64)))
                    .orElseThrow();
        } catch (IOException | RuntimeException e) {
            throw new SigningException("the certificate in it is damaged, or not of an SM2 key", e);
        }
    }

    public String base64() {
        return Base64.getEncoder().encodeToString(der());
    }

    public String pem() {
        return PemFile.text("CERTIFICATE", der());
    }

    public boolean verifies(byte[] text, byte[] signature) {
        return Sm2.verifies(key, text, signature);
    }

    /** True also of a renewal. */
    public boolean hasKeyOf(Certificate other) {
        return key.getQ().equals(other.key.getQ());
    }

    public String subject() {
        return Printable.of(holder.getSubject().toString());
    }

    public String issuer() {
        return Printable.of(holder.getIssuer().toString());
    }

    public Instant validFrom() {
        return holder.getNotBefore().toInstant();
    }

    public Instant validUntil() {
        return holder.getNotAfter().toInstant();
    }

    /** Why it is not valid at a moment, as the end of a sentence about it. */
    public Optional<String> lapseAt(Instant moment) {
        if (moment.isBefore(validFrom())) {
            return Optional.of("is not valid before " + validFrom());
        }
        return moment.isAfter(validUntil()) ? Optional.of("expired at " + validUntil()) : Optional.empty();
    }

    /** The SHA-256 of its DER, in hex. */
    public String fingerprint() {
        byte[] der = der();
        SHA256Digest digest = new SHA256Digest();
        byte[] sum = new byte[digest.getDigestSize()];
        digest.update(der, 0, der.length);
        digest.doFinal(sum, 0);
        return HexFormat.of().formatHex(sum);
    }

    /** A Chinese CA issues a pair, of which one is only for encryption. */
    boolean maySign() {
        KeyUsage usage = KeyUsage.fromExtensions(holder.getExtensions());
        return usage == null || usage.hasUsages(KeyUsage.digitalSignature) || usage.hasUsages(KeyUsage.nonRepudiation);
    }

    @Override
    public String toString() {
        return subject() + " (" + fingerprint().substring(0, SHOWN_DIGITS) + ")";
    }

    private byte[] der() {
        try {
            return holder.getEncoded();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
