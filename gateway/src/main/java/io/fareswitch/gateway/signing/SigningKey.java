package io.fareswitch.gateway.signing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.bouncycastle.util.BigIntegers;

/** The centre's private SM2 key, with its certificate. Nothing that it prints shows the key. */
public final class SigningKey {
    private static final Duration LIFE = Duration.ofDays(3653);
    /** A new certificate holds at once, even by a clock that is behind. */
    private static final Duration BACKDATED = Duration.ofDays(1);

    private static final int SERIAL_BITS = 127;
    private static final int HEX = 16;

    final ECPrivateKeyParameters key;
    private final Certificate certificate;

    private SigningKey(BigInteger secret, Certificate certificate) {
        key = new ECPrivateKeyParameters(secret, Sm2.CURVE);
        this.certificate = certificate;
    }

    /** A new key, with a certificate of its own making that lasts ten years. */
    @SuppressWarnings("JavaUtilDate") // The builder takes nothing else.
    public static SigningKey generate(String centre, Instant now) {
        BigInteger secret =
                BigIntegers.createRandomInRange(BigInteger.ONE, Sm2.CURVE.getN().subtract(BigInteger.TWO), Sm2.RANDOM);
        X500Name name = new X500NameBuilder()
                .addRDN(BCStyle.CN, "fareswitch centre " + centre)
                .build();
        try {
            X509CertificateHolder holder = new X509v3CertificateBuilder(
                            name,
                            new BigInteger(SERIAL_BITS, Sm2.RANDOM).add(BigInteger.ONE),
                            Date.from(now.minus(BACKDATED)),
                            Date.from(now.plus(LIFE)),
                            name,
                            SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(
                                    new ECPublicKeyParameters(pointOf(secret), Sm2.CURVE)))
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(
                            Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature | KeyUsage.nonRepudiation))
                    .build(Sm2.contentSigner(new ECPrivateKeyParameters(secret, Sm2.CURVE)));
            return new SigningKey(secret, Certificate.of(holder).orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A key with whichever of some certificates is its own.
     *
     * @throws SigningException if none is, or that one is not for signing
     */
    static SigningKey of(BigInteger secret, List<Certificate> certificates) {
        ECPoint point = pointOf(secret);
        List<Certificate> own = certificates.stream()
                .filter(certificate -> certificate.key.getQ().equals(point))
                .toList();
        if (own.isEmpty()) {
            throw new SigningException("the certificate " + certificates.get(0) + " is of another key");
        }
        Optional<Certificate> signing =
                own.stream().filter(Certificate::maySign).findFirst();
        return new SigningKey(
                secret,
                signing.orElseThrow(() -> new SigningException("the certificate " + own.get(0)
                        + " is not for signing, by its key usage; if the CA issued a pair, take the other one")));
    }

    /** The reverse of {@link #stored}. */
    public static SigningKey parse(String secret, String certificate) {
        return new SigningKey(new BigInteger(secret, HEX), Certificate.parse(certificate));
    }

    /** The key in hex, a space, and the certificate. Only for the key store. */
    public String stored() {
        return key.getD().toString(HEX) + " " + certificate.base64();
    }

    /** As {@link #of}, for a certificate that a CA has issued or renewed. */
    public SigningKey certifiedBy(List<Certificate> certificates) {
        return of(key.getD(), certificates);
    }

    public Certificate certificate() {
        return certificate;
    }

    public byte[] sign(byte[] text) {
        return Sm2.sign(key, text);
    }

    /**
     * A PKCS#10 request for a CA, in PEM.
     *
     * @param subject such as {@code C=CN,O=Example,CN=Centre}; if empty, that of the present certificate
     */
    public String request(Optional<String> subject) throws IOException {
        X500Name name;
        try {
            name = subject.map(X500Name::new).orElse(certificate.holder.getSubject());
        } catch (RuntimeException e) {
            throw new SigningException("the subject must be a name such as C=CN,O=Example,CN=Centre", e);
        }
        return PemFile.text(
                "CERTIFICATE REQUEST",
                new PKCS10CertificationRequestBuilder(name, certificate.holder.getSubjectPublicKeyInfo())
                        .build(Sm2.contentSigner(key))
                        .getEncoded());
    }

    @Override
    public String toString() {
        return "the signing key of " + certificate;
    }

    private static ECPoint pointOf(BigInteger secret) {
        return new FixedPointCombMultiplier().multiply(Sm2.CURVE.getG(), secret).normalize();
    }
}
