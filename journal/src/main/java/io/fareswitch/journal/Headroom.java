package io.fareswitch.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps bulk work from filling a disk, which may be the one that a running switch writes its journal to. */
public final class Headroom {
    private static final long MEGABYTE = 1024 * 1024;
    private static final long SPARED_BYTES = 64 * MEGABYTE;

    private Headroom() {}

    /** Throws unless so many more bytes fit on the disk of a file or directory that exists. */
    public static void require(Path place, long bytes) throws IOException {
        if (place.toFile().getUsableSpace() - bytes < SPARED_BYTES
                && Files.getFileStore(place).getTotalSpace() > 0) {
            throw new IOException(
                    "no room for " + place + ": under " + SPARED_BYTES / MEGABYTE + " MB would be left on its disk");
        }
    }
}
