package io.fareswitch.gateway.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.replay.layout.Encodings;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.Callable;
import net.lingala.zip4j.io.inputstream.ZipInputStream;
import net.lingala.zip4j.model.LocalFileHeader;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Finds out what a file is, unpacking it if need be, and prints it. */
public final class Inspection {
    /** Of frames, or of their hex. */
    public static final int MOST_CAPTURE_BYTES = 1 << 20;

    private static final int Z_TABLE_KB = 1024;

    private final Masking masking;
    private final Printer printer;
    private final @Nullable FileFormat kind;
    private final @Nullable String zipKey;

    /**
     * Makes one.
     *
     * @param kind what the file is, if the user has said
     * @param zipKey the password of an encrypted ZIP
     */
    public Inspection(Masking masking, Printer printer, @Nullable FileFormat kind, @Nullable String zipKey) {
        this.masking = masking;
        this.printer = printer;
        this.kind = kind;
        this.zipKey = zipKey;
    }

    /** Neither its name nor its content says what a file is. */
    public static final class UnknownFileException extends RuntimeException {
        private static final long serialVersionUID = 1;

        UnknownFileException(String message) {
            super(message);
        }
    }

    /**
     * Prints a file, or each file in a ZIP.
     *
     * @throws UnreadableException after printing what came before a fault
     */
    public void read(String name, InputStream file) throws IOException {
        BufferedInputStream in = new BufferedInputStream(file);
        byte[] start = peek(in);
        String magic = new String(start, 0, Math.min(4, start.length), ISO_8859_1);
        if (magic.startsWith("\037\235")) {
            readPlain(name, new BufferedInputStream(unpacking(() -> new ZCompressorInputStream(in, Z_TABLE_KB))));
        } else if (magic.equals("PK\3\4")) {
            readZip(in);
        } else {
            readPlain(name, in);
        }
    }

    private void readZip(InputStream in) throws IOException {
        ZipInputStream zip = new ZipInputStream(in, zipKey == null ? null : zipKey.toCharArray());
        for (Optional<LocalFileHeader> entry = next(zip); entry.isPresent(); entry = next(zip)) {
            String name = entry.get().getFileName();
            if (!entry.get().isDirectory() && !name.matches("(.*/)?(__MACOSX/.*|\\.DS_Store)")) {
                printer.print(new Entry.Text(0, "== " + Shown.text(name.getBytes(Shown.GB18030)) + " =="));
                readPlain(name.replaceFirst(".*[/\\\\]", ""), new BufferedInputStream(unpacking(() -> zip)));
            }
        }
    }

    private Optional<LocalFileHeader> next(ZipInputStream zip) {
        try {
            return Optional.ofNullable(zip.getNextEntry());
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(
                    zipKey == null
                            ? "the ZIP is encrypted, or damaged: give its key with --zip-key-file"
                            : "the ZIP is under another key, or damaged",
                    e);
        }
    }

    private void readPlain(String name, BufferedInputStream in) throws IOException {
        byte[] start = peek(in);
        Optional<FileFormat> format =
                Optional.ofNullable(kind).or(() -> FileFormat.of(name)).or(() -> FileFormat.fitting(start));
        if (format.isPresent()) {
            format.get().read(in, masking, printer);
            return;
        }
        byte[] frames = Capture.begins(start) ? start : hexIn(start);
        if (!Capture.begins(frames)) {
            throw new UnknownFileException(
                    "neither its name nor its content is that of a file or a frame; say what it is with --as, one of "
                            + String.join(", ", FileFormat.names()));
        } else if (start.length > MOST_CAPTURE_BYTES) {
            throw new UnreadableException("a capture of frames may have 1 MB at most");
        }
        Capture.read(frames, masking, printer);
    }

    private static byte[] hexIn(byte[] file) throws IOException {
        try {
            return Hex.parse(new String(
                    Encodings.unmarked(new ByteArrayInputStream(file)).readAllBytes(), Shown.GB18030));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }

    private static byte[] peek(BufferedInputStream in) throws IOException {
        in.mark(MOST_CAPTURE_BYTES + 1);
        byte[] start = in.readNBytes(MOST_CAPTURE_BYTES + 1);
        in.reset();
        return start;
    }

    /** Damage shows in an unpacker as any exception at all. */
    private static InputStream unpacking(Callable<InputStream> open) {
        return new FilterInputStream(unpacked(open)) {
            @Override
            public int read(byte[] bytes, int offset, int length) {
                return unpacked(() -> in.read(bytes, offset, length));
            }
        };
    }

    private static <T> T unpacked(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new UnreadableException("it is damaged, and does not unpack", e);
        }
    }
}
