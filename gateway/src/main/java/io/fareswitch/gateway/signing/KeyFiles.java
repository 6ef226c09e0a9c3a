package io.fareswitch.gateway.signing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.gm.GMObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.SignedData;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;

/** Keys and certificates as a CA or OpenSSL hands them over: X.509, PKCS#7, PKCS#8, SEC 1 and PKCS#12. */
public final class KeyFiles {
    private KeyFiles() {}

    /**
     * The SM2 certificates in a file.
     *
     * @throws SigningException if it has none
     */
    public static List<Certificate> certificates(Path file) {
        List<X509CertificateHolder> holders = new ArrayList<>();
        PemFile.read(file).forEach(object -> addCertificates(object, holders));
        return sm2(file, holders);
    }

    /** Those of each file in turn. */
    public static List<Certificate> certificates(List<Path> files) {
        return files.stream().flatMap(file -> certificates(file).stream()).toList();
    }

    /**
     * The private key in a file, with its certificate from that file or another.
     *
     * @param password asked for only if the key is encrypted
     * @throws SigningException if there is no such pair
     */
    public static SigningKey signingKey(Path file, Optional<Path> certificateFile, Supplier<char[]> password) {
        List<X509CertificateHolder> holders = new ArrayList<>();
        List<BigInteger> secrets = new ArrayList<>();
        for (ASN1Sequence object : PemFile.read(file)) {
            addCertificates(object, holders);
            as(object, PrivateKeyInfo::getInstance).ifPresent(key -> secrets.add(secret(file, key)));
            as(object, KeyFiles::bare).ifPresent(key -> secrets.add(secret(file, key)));
            as(object, EncryptedPrivateKeyInfo::getInstance)
                    .ifPresent(key -> secrets.add(secret(file, decrypt(file, key, password.get()))));
            as(object, Pfx::getInstance).ifPresent(bundle -> open(file, bundle, password.get(), secrets, holders));
        }
        if (secrets.size() != 1) {
            throw new SigningException(file + " holds " + (secrets.isEmpty() ? "no private key" : "several keys"));
        }
        if (certificateFile.isEmpty() && holders.isEmpty()) {
            throw new SigningException(file + " holds a key but no certificate; name that with --certificate");
        }
        return SigningKey.of(
                secrets.get(0), certificateFile.map(KeyFiles::certificates).orElseGet(() -> sm2(file, holders)));
    }

    static void addCertificates(ASN1Sequence object, List<X509CertificateHolder> holders) {
        ASN1Encodable[] candidates = as(object, KeyFiles::bundled).orElse(new ASN1Encodable[] {object});
        for (ASN1Encodable candidate : candidates) {
            as(candidate, org.bouncycastle.asn1.x509.Certificate::getInstance)
                    .ifPresent(certificate -> holders.add(new X509CertificateHolder(certificate)));
        }
    }

    private static ASN1Encodable[] bundled(Object pkcs7) {
        return SignedData.getInstance(ContentInfo.getInstance(pkcs7).getContent())
                .getCertificates()
                .toArray();
    }

    private static List<Certificate> sm2(Path file, List<X509CertificateHolder> holders) {
        List<Certificate> certificates = holders.stream()
                .flatMap(holder -> Certificate.of(holder).stream())
                .toList();
        if (certificates.isEmpty()) {
            throw new SigningException(
                    file + (holders.isEmpty() ? " holds no certificate" : " holds a certificate whose key is not SM2"));
        }
        return certificates;
    }

    /** SEC 1, which is checked only as it is read. */
    private static ECPrivateKey bare(Object object) {
        ECPrivateKey key = ECPrivateKey.getInstance(object);
        if (key.getKey().signum() == 0) {
            throw new IllegalArgumentException("no key");
        }
        return key;
    }

    private static BigInteger secret(Path file, PrivateKeyInfo key) {
        if (!GMObjectIdentifiers.sm2p256v1.equals(key.getPrivateKeyAlgorithm().getParameters())) {
            throw notSm2(file);
        }
        return secret(
                file,
                as(key.getPrivateKey().getOctets(), KeyFiles::bare)
                        .orElseThrow(() -> new SigningException(file + " holds a damaged key")));
    }

    private static BigInteger secret(Path file, ECPrivateKey key) {
        ASN1Encodable curve = key.getParametersObject();
        if ((curve != null && !GMObjectIdentifiers.sm2p256v1.equals(curve))
                || key.getKey().compareTo(Sm2.CURVE.getN().subtract(BigInteger.ONE)) >= 0) {
            throw notSm2(file);
        }
        return key.getKey();
    }

    private static PrivateKeyInfo decrypt(Path file, EncryptedPrivateKeyInfo key, char[] password) {
        try {
            return new PKCS8EncryptedPrivateKeyInfo(key)
                    .decryptPrivateKeyInfo(new JcePKCSPBEInputDecryptorProviderBuilder()
                            .setProvider(new BouncyCastleProvider())
                            .build(password));
        } catch (PKCSException | RuntimeException e) {
            throw notOpened(file, e);
        }
    }

    private static void open(
            Path file, Pfx bundle, char[] password, List<BigInteger> secrets, List<X509CertificateHolder> holders) {
        List<PrivateKeyInfo> keys = new ArrayList<>();
        try {
            KeyStore store = KeyStore.getInstance("PKCS12", new BouncyCastleProvider());
            store.load(new ByteArrayInputStream(bundle.getEncoded()), password);
            for (String alias : Collections.list(store.aliases())) {
                Key key = store.getKey(alias, password);
                if (key != null) {
                    keys.add(PrivateKeyInfo.getInstance(key.getEncoded()));
                }
                java.security.cert.Certificate certificate = store.getCertificate(alias);
                if (certificate != null) {
                    holders.add(new X509CertificateHolder(certificate.getEncoded()));
                }
            }
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            throw notOpened(file, e);
        }
        keys.forEach(key -> secrets.add(secret(file, key)));
    }

    /** Bouncy Castle says that an object is of another type by throwing. */
    static <T> Optional<T> as(Object object, Function<Object, T> type) {
        try {
            return Optional.of(type.apply(object));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    private static SigningException notSm2(Path file) {
        return new SigningException(file + " holds a key that is not SM2");
    }

    private static SigningException notOpened(Path file, Exception cause) {
        return new SigningException(
                "the password does not open " + file + ", or its cipher is one that is not supported", cause);
    }
}
