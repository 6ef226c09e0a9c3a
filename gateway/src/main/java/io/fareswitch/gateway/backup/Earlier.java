package io.fareswitch.gateway.backup;

import io.fareswitch.journal.Archiver;
import io.fareswitch.journal.JournalReader;
import io.fareswitch.journal.Storage;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A finished backup, whose files a new one can share as hard links where nothing has changed since. */
final class Earlier {
    private final Listing listing;
    private final DataDirectory data;
    private final List<Archiver.Segment> segments;

    Earlier(Path home) throws IOException {
        listing = Listing.read(home);
        data = new DataDirectory(home.resolve(Backup.DATA));
        segments = new Archiver(data.journal()).segments();
    }

    /** A record holds its time to the nanosecond, so the last one tells this segment from any other. */
    boolean holds(Archiver.Segment segment, Storage journal) {
        return segments.contains(segment)
                && Arrays.equals(
                        new JournalReader(data.storage()).record(segment.last()),
                        new JournalReader(journal).record(segment.last()));
    }

    boolean holds(String path, Path source) throws IOException {
        Path copy = listing.home().resolve(path);
        return Files.isRegularFile(copy)
                && Files.size(copy) == Files.size(source)
                && modifiedUs(copy) == modifiedUs(source);
    }

    /** Returns the file's digest; or nothing, if it was not linked and must be copied. */
    Optional<String> link(String path, Path link) throws IOException {
        String digest = listing.digests().get(path);
        if (digest == null) {
            return Optional.empty();
        }
        try {
            Files.createLink(link, listing.home().resolve(path));
            return Optional.of(digest);
        } catch (FileSystemException onAnotherFileSystem) {
            return Optional.empty();
        }
    }

    /** The JDK's copy keeps no finer time. */
    private static long modifiedUs(Path file) throws IOException {
        return Files.getLastModifiedTime(file).to(TimeUnit.MICROSECONDS);
    }
}
