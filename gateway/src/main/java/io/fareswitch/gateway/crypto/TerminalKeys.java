package io.fareswitch.gateway.crypto;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fareswitch.engine.purse.wire.Columns;
import io.fareswitch.engine.purse.wire.PurseCodec;
import io.fareswitch.engine.purse.wire.PurseField;
import io.fareswitch.engine.purse.wire.PurseMessage;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.bouncycastle.util.Bytes;

/** What a purse terminal and the centre each do under the terminal's master key. Working keys stay wrapped outside. */
public final class TerminalKeys {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int BLOCK = 8;
    private static final int PASSWORD_BYTES = 16;
    private static final int LEAST_RSA_BITS = 2048;
    /** Field 62 has no room for more. */
    private static final int MOST_RSA_BITS = 3072;

    private final ClearKey master;

    public TerminalKeys(ClearKey master) {
        this.master = master;
    }

    /**
     * Reads an RSA key from the base64 of its X.509 form, which is the text between the lines of a PEM file.
     *
     * @throws IllegalArgumentException saying what it wanted
     */
    public static PublicKey publicKey(String base64) {
        String wanted = "must be an RSA public key of " + LEAST_RSA_BITS + " to " + MOST_RSA_BITS
                + " bits, as the base64 of a PEM file on one line";
        PublicKey key;
        try {
            key = KeyFactory.getInstance("RSA")
                    .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(base64)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(wanted, e);
        }
        int bits = ((RSAPublicKey) key).getModulus().bitLength();
        if (bits < LEAST_RSA_BITS || bits > MOST_RSA_BITS) {
            throw new IllegalArgumentException(wanted);
        }
        return key;
    }

    /** Field 62 of a master key download: the key under RSA-OAEP with SHA-256, then its check value. */
    public byte[] masterUnder(PublicKey terminal) {
        try {
            javax.crypto.Cipher rsa = javax.crypto.Cipher.getInstance("RSA/ECB/OAEPPadding");
            rsa.init(
                    javax.crypto.Cipher.ENCRYPT_MODE,
                    terminal,
                    new OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT));
            byte[] wrapped = rsa.doFinal(master.bytes());
            return ByteBuffer.allocate(wrapped.length + Integer.BYTES)
                    .put(wrapped)
                    .putInt(master.checkValue())
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java cannot encrypt with RSA-OAEP", e);
        }
    }

    /** Field 62 of a sign-on: a new PIN key and a new MAC key, each with its check value. */
    public byte[] newWorkingKeys(boolean padded) {
        ClearKey pin = ClearKey.generate(Algorithm.DOUBLE_DES);
        ClearKey mac = ClearKey.generate(Algorithm.SINGLE_DES);
        byte[] pad = new byte[padded ? BLOCK : 0];
        return ByteBuffer.allocate(3 * BLOCK + pad.length + 2 * Integer.BYTES)
                .put(master.wrap(pin))
                .putInt(pin.checkValue())
                .put(master.wrap(mac))
                .put(pad)
                .putInt(mac.checkValue())
                .array();
    }

    /** As field 63 of a sign-on carries it. */
    public String encrypt(String password) {
        return HEX.formatHex(
                master.ecb(true, Columns.spacePadded(password, PASSWORD_BYTES).getBytes(US_ASCII)));
    }

    /** Whether the text begins with this password, as {@link #encrypt} writes it. */
    public boolean isPassword(Password password, String text) {
        if (!text.matches("(?s)\\p{XDigit}{32}.*")) {
            return false;
        }
        String clear = new String(master.ecb(false, HEX.parseHex(text, 0, 2 * PASSWORD_BYTES)), ISO_8859_1);
        return password.matches(clear.replaceFirst(" +$", "").getBytes(ISO_8859_1));
    }

    /** Whether a frame ends in its own MAC. */
    public boolean isSealed(byte[] wrappedMacKey, byte[] frame) {
        return MessageDigest.isEqual(
                macOf(wrappedMacKey, frame),
                Arrays.copyOfRange(frame, frame.length - PurseCodec.MAC_BYTES, frame.length));
    }

    /** The message's frame, with field 64. */
    public byte[] seal(byte[] wrappedMacKey, PurseMessage message) {
        byte[] frame = PurseCodec.encode(message.put(PurseField.MAC, new byte[PurseCodec.MAC_BYTES]));
        System.arraycopy(
                macOf(wrappedMacKey, frame), 0, frame, frame.length - PurseCodec.MAC_BYTES, PurseCodec.MAC_BYTES);
        return frame;
    }

    /** The blocks are XORed, and the result, as hex, is encrypted in a chain of two. */
    static byte[] mac(ClearKey key, byte[] text) {
        byte[] fold = new byte[BLOCK];
        for (int i = 0; i < text.length; i++) {
            fold[i % BLOCK] ^= text[i];
        }
        byte[] hex = HEX.formatHex(fold).getBytes(US_ASCII);
        byte[] chain = key.ecb(true, Arrays.copyOf(hex, BLOCK));
        Bytes.xorTo(BLOCK, hex, BLOCK, chain, 0);
        return HEX.formatHex(key.ecb(true, chain), 0, Integer.BYTES).getBytes(US_ASCII);
    }

    private byte[] macOf(byte[] wrappedMacKey, byte[] frame) {
        return mac(
                master.unwrap(wrappedMacKey),
                Arrays.copyOfRange(frame, PurseCodec.PREAMBLE_BYTES, frame.length - PurseCodec.MAC_BYTES));
    }
}
