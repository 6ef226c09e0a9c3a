package io.fareswitch.replay.clearing;

import io.fareswitch.journal.DurableFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A directory where a day's files wait, so that each appears under its real name whole or not at all. */
public final class Draft implements Closeable {
    private final Path home;

    /** The directory must be on the same file system as the files' destination. It need not exist. */
    public Draft(Path home) {
        this.home = home;
    }

    /** Holds no file open between writes, since a thousand members have more files than a process may open. */
    public FileSink sink() {
        return path -> {
            Path file = home.resolve(path);
            DurableFiles.createDirectories(Objects.requireNonNull(file.getParent()));
            return new Appending(Files.write(file, new byte[0]));
        };
    }

    /** Forces all that has been written to the disk. */
    public void sync() throws IOException {
        for (Path path : deepestFirst()) {
            DurableFiles.force(path);
        }
    }

    /** Moves whatever files are still here. */
    public void moveTo(Path destination) throws IOException {
        Set<Path> filled = new TreeSet<>();
        for (Path file : deepestFirst()) {
            if (Files.isRegularFile(file)) {
                Path target = destination.resolve(home.relativize(file));
                Path directory = Objects.requireNonNull(target.getParent());
                DurableFiles.createDirectories(directory);
                Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
                filled.add(directory);
            }
        }
        for (Path directory : filled) {
            DurableFiles.force(directory);
        }
    }

    /** Deletes the directory, and whatever was not moved. */
    @Override
    public void close() throws IOException {
        for (Path path : deepestFirst()) {
            Files.delete(path);
        }
    }

    private List<Path> deepestFirst() throws IOException {
        if (!Files.exists(home)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(home)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static final class Appending extends OutputStream {
        private final Path file;

        Appending(Path file) {
            this.file = file;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                out.write(bytes, offset, length);
            }
        }
    }
}
