package io.fareswitch.gateway.exchange;

import io.fareswitch.replay.examination.Upload;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import net.lingala.zip4j.ZipFile;
import net.lingala.zip4j.exception.ZipException;
import net.lingala.zip4j.io.outputstream.ZipOutputStream;
import net.lingala.zip4j.model.FileHeader;
import net.lingala.zip4j.model.ZipParameters;
import net.lingala.zip4j.model.enums.EncryptionMethod;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** Unpacks .Z and the encrypted ZIP of JT/T §11.1, within limits, and packs them. */
public final class Packing {
    /** Of any file, packed or not. */
    public static final long MAX_BYTES = 2_000_000_000L;

    /** Real records shrink some twenty times. */
    private static final int MAX_EXPANSION = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 16 << 20;

    private Packing() {}

    /** The most that a packed file of this size may unpack to. */
    static long mostUnpacked(long packedBytes) {
        return Math.min(MAX_BYTES, ALWAYS_ALLOWED_BYTES + MAX_EXPANSION * packedBytes);
    }

    /** An upload, within {@link #mostUnpacked}. */
    public static void uncompress(Path packed, Path to) throws IOException {
        uncompress(packed, to, mostUnpacked(Files.size(packed)));
    }

    public static void uncompress(Path packed, Path to, long mostBytes) throws IOException {
        try (InputStream file = new BufferedInputStream(Files.newInputStream(packed))) {
            copy(() -> new ZCompressorInputStream(file, 1024), to, mostBytes, "the .Z format of compress");
        }
    }

    public static void compress(Path file, Path to) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(to)) {
            Lzw.compress(in, out);
        }
    }

    /** Takes out the one file in a ZIP, and returns its name without folders. The password is the key in hex. */
    public static String unzip(Path packed, String password, Path to) throws IOException {
        try (ZipFile zip = new ZipFile(packed.toFile(), password.toCharArray())) {
            List<FileHeader> files = zip.getFileHeaders().stream()
                    .filter(entry ->
                            !entry.isDirectory() && !entry.getFileName().matches("(.*/)?(__MACOSX/.*|\\.DS_Store)"))
                    .toList();
            if (files.size() != 1) {
                throw new TransferException(Code.UNPACKING, "wanted one file in the ZIP, found " + files.size());
            }
            FileHeader entry = files.get(0);
            if (entry.getEncryptionMethod() != EncryptionMethod.AES) {
                throw new TransferException(
                        Code.UNPACKING, "wanted a ZIP that is encrypted with AES, found one that is not");
            }
            copy(
                    () -> zip.getInputStream(entry),
                    to,
                    mostUnpacked(Files.size(packed)),
                    "a ZIP under the key that its name gives");
            return entry.getFileName().replaceFirst(".*[/\\\\]", "");
        } catch (ZipException e) {
            throw new TransferException(Code.UNPACKING, "it is not a whole ZIP", e);
        }
    }

    static void zip(List<Path> files, String password, Path to) throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)), password.toCharArray())) {
            for (Path file : files) {
                ZipParameters entry = new ZipParameters();
                entry.setFileNameInZip(String.valueOf(file.getFileName()));
                entry.setEncryptFiles(true);
                entry.setEncryptionMethod(EncryptionMethod.AES);
                zip.putNextEntry(entry);
                Files.copy(file, zip);
                zip.closeEntry();
            }
        }
    }

    private static void copy(Upload.Content packed, Path to, long mostBytes, String wanted) throws IOException {
        byte[] chunk = new byte[64 * 1024];
        long total = 0;
        try (InputStream in = reading(packed::open, wanted);
                OutputStream out = Files.newOutputStream(to)) {
            for (int length = 0; length >= 0; length = reading(() -> in.read(chunk), wanted)) {
                total += length;
                if (total > mostBytes) {
                    throw new TransferException(
                            Code.UNPACKING, "it unpacks to over " + mostBytes + " bytes, the limit for its size");
                }
                out.write(chunk, 0, length);
            }
        }
    }

    /** Damage shows as any exception at all. */
    private static <T> T reading(Callable<T> read, String wanted) throws TransferException {
        try {
            return read.call();
        } catch (Exception e) {
            throw new TransferException(Code.UNPACKING, "it is damaged, or is not " + wanted, e);
        }
    }
}
