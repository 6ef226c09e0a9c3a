package io.fareswitch.gateway.signing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;

/**
 * The ASN.1 objects in a file, however it came from a CA or through an editor: DER, PEM or bare Base64, in any encoding
 * and with any line ends. Labels are not believed, since tools disagree on them for SM2.
 */
final class PemFile {
    private static final int MAX_BYTES = 1024 * 1024;
    private static final int LINE = 64;
    private static final Pattern BEGIN = Pattern.compile("-+ ?BEGIN[A-Z0-9 ]++-++");
    private static final Pattern END = Pattern.compile("-+ ?END[A-Z0-9 ]++-++");

    private PemFile() {}

    static String text(String label, byte[] der) {
        String body = Base64.getMimeEncoder(LINE, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    /** @throws SigningException if it cannot be read, or has a block that is damaged */
    static List<ASN1Sequence> read(Path file) {
        byte[] bytes = bytes(file);
        List<ASN1Sequence> objects = new ArrayList<>();
        if (add(bytes, objects)) {
            return objects;
        }
        // PEM is ASCII, so this drops byte-order marks, the zeros of UTF-16 and the odd spaces of pasting.
        String text = new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^!-~ \r\n]", "");
        if (text.contains("Proc-Type:")) {
            throw new SigningException(file + " is encrypted in OpenSSL's old way; convert it to PKCS#8 with:"
                    + " openssl pkcs8 -topk8 -in FILE -out NEW");
        }
        Matcher begin = BEGIN.matcher(text);
        Matcher end = END.matcher(text);
        int blocks = 0;
        while (begin.find()) {
            blocks++;
            if (!end.find(begin.end())) {
                throw new SigningException(file + " is cut short: its block " + blocks + " has no END line");
            }
            if (!begin.group().contains("PARAMETERS")
                    && !add(decode(text.substring(begin.end(), end.start())), objects)) {
                throw new SigningException(file + " is damaged between BEGIN and END, in block " + blocks);
            }
        }
        if (blocks == 0 && !add(decode(text), objects)) {
            throw new SigningException(file + (text.isBlank() ? " is empty" : " is neither PEM nor DER"));
        }
        return objects;
    }

    private static byte[] decode(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }

    private static boolean add(byte[] der, List<ASN1Sequence> objects) {
        try {
            return ASN1Primitive.fromByteArray(der) instanceof ASN1Sequence sequence && objects.add(sequence);
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new SigningException(file + " is over the limit of 1 MB for a key or certificate");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new SigningException(file + ": no such file", e);
        } catch (IOException e) {
            throw new SigningException(
                    "cannot read " + file + ": " + (Files.isDirectory(file) ? "it is a directory" : e), e);
        }
    }
}
