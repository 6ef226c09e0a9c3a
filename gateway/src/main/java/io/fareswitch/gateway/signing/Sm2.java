package io.fareswitch.gateway.signing;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.security.SecureRandom;
import org.bouncycastle.asn1.gm.GMObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECKeyParameters;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.ParametersWithRandom;
import org.bouncycastle.crypto.signers.SM2Signer;
import org.bouncycastle.operator.ContentSigner;

/** SM2 over SM3 (GB/T 32918), with the default signer's identity, 1234567812345678. A signature is in DER. */
final class Sm2 {
    static final ECNamedDomainParameters CURVE = new ECNamedDomainParameters(
            GMObjectIdentifiers.sm2p256v1, CustomNamedCurves.getByOID(GMObjectIdentifiers.sm2p256v1));
    static final SecureRandom RANDOM = new SecureRandom();

    private Sm2() {}

    static boolean isOnCurve(AsymmetricKeyParameter key) {
        return key instanceof ECKeyParameters elliptic
                && elliptic.getParameters().getN().equals(CURVE.getN());
    }

    static byte[] sign(ECPrivateKeyParameters key, byte[] text) {
        SM2Signer signer = new SM2Signer();
        signer.init(true, new ParametersWithRandom(key, RANDOM));
        signer.update(text, 0, text.length);
        try {
            return signer.generateSignature();
        } catch (CryptoException e) {
            throw new IllegalStateException("a key on the curve always signs", e);
        }
    }

    static boolean verifies(ECPublicKeyParameters key, byte[] text, byte[] signature) {
        SM2Signer signer = new SM2Signer();
        signer.init(false, key);
        signer.update(text, 0, text.length);
        return signer.verifySignature(signature);
    }

    /** For Bouncy Castle's builders of certificates, requests and PKCS#7. */
    static ContentSigner contentSigner(ECPrivateKeyParameters key) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        return new ContentSigner() {
            @Override
            public AlgorithmIdentifier getAlgorithmIdentifier() {
                return new AlgorithmIdentifier(GMObjectIdentifiers.sm2sign_with_sm3);
            }

            @Override
            public OutputStream getOutputStream() {
                return text;
            }

            @Override
            public byte[] getSignature() {
                return sign(key, text.toByteArray());
            }
        };
    }
}
