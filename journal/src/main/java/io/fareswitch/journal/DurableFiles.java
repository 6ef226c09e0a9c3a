package io.fareswitch.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The syncs that make a file, or its name, survive a loss of power. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Forces a file's content, or a directory's list of names, to the disk. */
    public static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    /** Makes a directory and any missing above it, forcing each new name. */
    public static void createDirectories(Path directory) throws IOException {
        Path absolute = directory.toAbsolutePath();
        Path parent = absolute.getParent();
        if (parent != null && !Files.isDirectory(absolute)) {
            createDirectories(parent);
            Files.createDirectory(absolute);
            force(parent);
        }
    }
}
