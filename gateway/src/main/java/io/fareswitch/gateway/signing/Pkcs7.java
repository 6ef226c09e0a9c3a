package io.fareswitch.gateway.signing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.IssuerAndSerialNumber;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.cms.SignerInfo;
import org.bouncycastle.asn1.gm.GMObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.SignerInfoGeneratorBuilder;
import org.bouncycastle.crypto.digests.SM3Digest;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.bc.BcDigestCalculatorProvider;

/** An SM2 signature in PKCS#7 SignedData, with the signer's certificate. */
public final class Pkcs7 {
    private Pkcs7() {}

    /** In DER, detached, and of the text itself: there are no signed attributes. */
    public static byte[] sign(SigningKey key, byte[] text) {
        try {
            CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
            generator.addSignerInfoGenerator(new SignerInfoGeneratorBuilder(new BcDigestCalculatorProvider())
                    .setDirectSignature(true)
                    .build(Sm2.contentSigner(key.key), key.certificate().holder));
            generator.addCertificate(key.certificate().holder);
            return generator.generate(new CMSProcessableByteArray(text), false).getEncoded(ASN1Encoding.DER);
        } catch (CMSException | OperatorCreationException e) {
            throw new IllegalStateException("Bouncy Castle has SM2 and SM3", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Checks a signature of a text, and says who made it. Other makers' forms pass too: with the text inside, with
     * signed attributes, or under the content types of GM/T 0010.
     *
     * @throws SigningException if it does not hold
     */
    public static Certificate verify(byte[] der, byte[] text) {
        try {
            SignedData data =
                    SignedData.getInstance(ContentInfo.getInstance(der).getContent());
            if (data.getSignerInfos().size() != 1) {
                throw new SigningException("the signature must have exactly one signer");
            }
            SignerInfo signer = SignerInfo.getInstance(data.getSignerInfos().getObjectAt(0));
            if (!signer.getDigestAlgorithm().getAlgorithm().equals(GMObjectIdentifiers.sm3)) {
                throw new SigningException("the signature is not SM2 over SM3");
            }
            Certificate certificate = certificateOf(signer, data.getCertificates());
            ASN1Set attributes = signer.getAuthenticatedAttributes();
            byte[] signed = attributes == null ? text : attributes.getEncoded(ASN1Encoding.DER);
            if ((attributes != null && !nameDigestOf(attributes, text))
                    || !certificate.verifies(signed, signer.getEncryptedDigest().getOctets())) {
                throw new SigningException("the signature does not match: a signed element has been changed");
            }
            return certificate;
        } catch (SigningException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new SigningException("the signature is not PKCS#7 SignedData", e);
        }
    }

    /**
     * Who a signature says made it. Nothing is checked.
     *
     * @throws SigningException if it does not say
     */
    public static Certificate signerOf(byte[] der) {
        try {
            SignedData data =
                    SignedData.getInstance(ContentInfo.getInstance(der).getContent());
            return certificateOf(SignerInfo.getInstance(data.getSignerInfos().getObjectAt(0)), data.getCertificates());
        } catch (RuntimeException e) {
            throw new SigningException("the signature is not PKCS#7 SignedData with an SM2 certificate", e);
        }
    }

    private static Certificate certificateOf(SignerInfo signer, ASN1Set certificates) {
        IssuerAndSerialNumber named =
                IssuerAndSerialNumber.getInstance(signer.getSID().getId());
        for (ASN1Encodable each : certificates == null ? new ASN1Encodable[0] : certificates.toArray()) {
            var certificate = org.bouncycastle.asn1.x509.Certificate.getInstance(each);
            if (named.equals(new IssuerAndSerialNumber(certificate))) {
                return Certificate.of(new X509CertificateHolder(certificate))
                        .orElseThrow(() -> new SigningException("the signer's key is not SM2"));
            }
        }
        throw new SigningException("the signature does not carry its signer's certificate");
    }

    private static boolean nameDigestOf(ASN1Set attributes, byte[] text) {
        SM3Digest digest = new SM3Digest();
        byte[] sum = new byte[digest.getDigestSize()];
        digest.update(text, 0, text.length);
        digest.doFinal(sum, 0);
        Attribute named = new AttributeTable(attributes).get(CMSAttributes.messageDigest);
        return named != null
                && Arrays.equals(
                        sum,
                        ASN1OctetString.getInstance(named.getAttributeValues()[0])
                                .getOctets());
    }
}
