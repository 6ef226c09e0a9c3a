package io.fareswitch.gateway.backup;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.journal.DurableFiles;
import io.fareswitch.journal.Headroom;
import io.fareswitch.replay.clearing.Draft;
import io.fareswitch.replay.clearing.Sha256;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A directory that was empty and is being filled. What it is given stays out of sight until it is all there. */
final class Target implements Closeable {
    private static final String UNFINISHED = "unfinished";

    private final Path directory;
    private final Path draft;

    Target(Path directory) throws IOException {
        this.directory = directory;
        draft = directory.resolve(UNFINISHED);
        if (Files.notExists(directory)) {
            DurableFiles.createDirectories(directory);
        } else if (!Files.isDirectory(directory)) {
            throw new RefusedException(directory + " is not a directory");
        } else if (Files.exists(draft)) {
            throw new RefusedException(draft + " is being written, or was left by a command that was cut off;"
                    + " if none is running, delete it");
        } else if (children(directory).stream().anyMatch(child -> !child.endsWith("lost+found"))) {
            throw new RefusedException(directory + " is not empty; nothing was written");
        }
        // The journal holds card numbers.
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
        Files.createDirectory(draft);
    }

    /** Where the files lie until they are {@link #release released}. */
    Path draft() {
        return draft;
    }

    /** Where to write a file. Its directory exists. */
    Path placeOf(String path) throws IOException {
        Path file = draft.resolve(path);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }

    /** Returns the copy's SHA-256. */
    String copy(Path source, String path) throws IOException {
        Headroom.require(directory, Files.size(source));
        Path copy = Files.copy(source, placeOf(path), StandardCopyOption.COPY_ATTRIBUTES);
        DurableFiles.force(copy);
        return Sha256.of(List.of(copy));
    }

    /** Forces it all to the disk, and moves each folder whole, so that no journal appears in part. */
    void release() throws IOException {
        new Draft(draft).sync();
        for (Path child : children(draft)) {
            Files.move(child, directory.resolve(draft.relativize(child)), StandardCopyOption.ATOMIC_MOVE);
        }
        DurableFiles.force(directory);
    }

    /** Deletes whatever was not released. */
    @Override
    public void close() throws IOException {
        new Draft(draft).close();
    }

    /** None, if it is absent or a file. One that cannot be read is an error, or a backup would lack it in silence. */
    static List<Path> children(Path parent) throws IOException {
        if (Files.notExists(parent) || Files.isRegularFile(parent)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(parent)) {
            return paths.sorted().toList();
        }
    }
}
