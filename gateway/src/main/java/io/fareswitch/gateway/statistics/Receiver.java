package io.fareswitch.gateway.statistics;

import io.fareswitch.gateway.signing.Certificate;
import io.fareswitch.gateway.signing.Pkcs7;
import io.fareswitch.gateway.signing.SigningException;
import io.fareswitch.gateway.text.Printable;
import io.fareswitch.replay.ReplayException;
import io.fareswitch.replay.statistics.Pisa;
import io.fareswitch.replay.statistics.PisaRules;
import io.fareswitch.replay.statistics.PisaXml;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Checks a message, or a ZIP of them, against JR/T 0217: encoding, elements, names, packing and signature. */
public final class Receiver {
    private static final int MOST_ENTRIES = 10_000;
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]{0,40}encoding\\s*=\\s*[\"']([^\"']*)");

    private final List<Certificate> trusted;
    private final Listener listener;

    /** Hears of each message in turn. A name is safe to print. */
    public interface Listener {
        void onSound(String name, Pisa message, Certificate signer);

        void onFault(String name, String cause);
    }

    /** With no certificates, any signer will do. */
    public Receiver(List<Certificate> trusted, Listener listener) {
        this.trusted = trusted;
        this.listener = listener;
    }

    public void check(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        try (InputStream in = Files.newInputStream(file)) {
            byte[] magic = in.readNBytes(2);
            if (name.toLowerCase(Locale.ROOT).endsWith(".zip")
                    || new String(magic, StandardCharsets.ISO_8859_1).equals("PK")) {
                checkZip(file, name);
                return;
            }
        }
        try (InputStream in = Files.newInputStream(file)) {
            checkMessage(name, PisaXml.bytes(in), null);
        } catch (ReplayException | SigningException e) {
            fault(name, e);
        }
    }

    private void checkZip(Path file, String name) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            require(zip.size() > 0, "it is empty");
            require(zip.size() <= MOST_ENTRIES, "it is over the limit of 10,000 files");
            Set<String> seen = new HashSet<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    require(!entry.getName().matches("(?s).*[/\\\\].*"), "the ZIP must have no folders (§5.3.3)");
                    require(seen.add(entry.getName()), "the ZIP has two files of this name");
                    byte[] bytes = PisaXml.bytes(in);
                    CRC32 crc = new CRC32();
                    crc.update(bytes);
                    require(crc.getValue() == entry.getCrc(), "it is damaged: its checksum in the ZIP is wrong");
                    checkMessage(entry.getName(), bytes, name);
                } catch (ReplayException | SigningException e) {
                    fault(name + ": " + entry.getName(), e);
                }
            }
        } catch (ReplayException e) {
            fault(name, e);
        } catch (IOException | IllegalArgumentException e) {
            listener.onFault(
                    Printable.of(name), "it does not unpack: it is no ZIP, or is cut short, damaged or encrypted");
        }
    }

    private void checkMessage(String name, byte[] bytes, @Nullable String zipName) throws IOException {
        Pisa message = PisaXml.read(new StringReader(text(bytes)));
        PisaRules.check(message);
        Certificate signer = Pkcs7.verify(signature(message), message.signingString());
        require(
                trusted.isEmpty() || trusted.stream().anyMatch(signer::hasKeyOf),
                "it is signed by " + signer + ", whose key is in no certificate that was given");
        require(name.equals(message.fileName()), "by its content, its name must be " + message.fileName());
        require(zipName == null || zipName.equals(message.zipName()), "it belongs in " + message.zipName());
        listener.onSound(Printable.of(name), message, signer);
    }

    private static String text(byte[] bytes) {
        require(bytes.length > 0, "it is empty");
        String text;
        try {
            text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new ReplayException("it must be in UTF-8 (§4.4)", e);
        }
        require(!text.startsWith("\uFEFF"), "it begins with a byte-order mark, which §5.3.1 forbids");
        Matcher declared = DECLARED.matcher(text);
        require(
                text.indexOf(0) < 0
                        && (!declared.lookingAt() || declared.group(1).equalsIgnoreCase("UTF-8")),
                "it must be in UTF-8 (§4.4)");
        return text;
    }

    private static byte[] signature(Pisa message) {
        require(!message.signature().isEmpty(), "it is not signed");
        try {
            return Base64.getDecoder().decode(message.signature().replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw new ReplayException(PisaXml.SIGNATURE + " is not Base64", e);
        }
    }

    private void fault(String name, RuntimeException cause) {
        listener.onFault(Printable.of(name), Printable.of(String.valueOf(cause.getMessage())));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ReplayException(otherwise);
        }
    }
}
