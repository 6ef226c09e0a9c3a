package io.fareswitch.gateway.keystore;

import io.fareswitch.journal.DurableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;

/** Files that only their owner may read, from their first byte on. A write is on the disk when it returns. */
public final class PrivateFiles {
    private static final int MAX_SECRET_BYTES = 1024;

    private PrivateFiles() {}

    /** Writes a file that must not exist yet. */
    public static void create(Path file, byte[] content) throws IOException {
        try (FileChannel channel = open(file, StandardOpenOption.CREATE_NEW)) {
            for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            channel.force(true);
        }
        forceName(file);
    }

    /** A crash leaves the old content or the new. Only one writer may do this at a time. */
    static void replace(Path file, byte[] content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        create(draft, content);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        forceName(file);
    }

    static FileChannel open(Path file, StandardOpenOption creation) throws IOException {
        return FileChannel.open(
                file,
                Set.of(creation, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    static byte[] read(String what, Path file, int mostBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(mostBytes + 1);
            if (content.length > mostBytes) {
                throw new UnusableStoreException(file + " is not a " + what + ": it is over " + mostBytes + " bytes");
            }
            return content;
        } catch (NoSuchFileException e) {
            throw new UnusableStoreException("there is no " + what + " at " + file, e);
        } catch (IOException e) {
            throw new UnusableStoreException("cannot read the " + what + " " + file + ": " + e, e);
        }
    }

    /** A short text, which nobody but its owner may have any right to. */
    static String readSecret(String what, Path file) {
        ByteBuffer content = ByteBuffer.wrap(read(what, file, MAX_SECRET_BYTES));
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(content).toString();
            if (!PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                    .endsWith("------")) {
                throw new UnusableStoreException(
                        "the " + what + " " + file + " is open to others than its owner; chmod 600 it");
            }
            return text;
        } catch (CharacterCodingException e) {
            throw new UnusableStoreException("the " + what + " " + file + " must be saved as UTF-8", e);
        } catch (IOException e) {
            throw new UnusableStoreException("cannot read the " + what + " " + file + ": " + e, e);
        }
    }

    private static void forceName(Path file) throws IOException {
        DurableFiles.force(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }
}
