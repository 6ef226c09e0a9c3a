package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.agrona.CloseHelper;

/** Segments as Chronicle queues, one directory each. {@link Archiver} may put a compressed file in place of a queue. */
public final class ChronicleStorage implements Storage {
    /** A queue's clock is stopped at the epoch, so that it never rolls by itself, and its one file has this name. */
    static final String QUEUE_FILE = "19700101F.cq4";

    static final String ZIP_FILE = "records.zip";

    /** Names the last segment that was begun. Without it, losing that segment would read as an earlier, clean end. */
    static final String NEWEST_FILE = "newest";

    static final Predicate<String> SEGMENT =
            Pattern.compile("0(?!0{18})\\d{18}").asMatchPredicate();

    private final Path directory;

    /** Touches nothing until a segment is created. */
    public ChronicleStorage(Path directory) {
        this.directory = directory;
    }

    @Override
    public List<Long> segments() {
        try {
            return Stream.concat(
                            Stream.of(newest()).filter(segment -> segment > 0),
                            list(directory).stream()
                                    .map(entry -> entry.getFileName().toString())
                                    .filter(SEGMENT)
                                    .map(Long::valueOf))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + directory, e);
        }
    }

    @Override
    public Appender create(long segment) {
        return create(segment, true);
    }

    @Override
    public Appender createUnsynced(long segment) {
        return create(segment, false);
    }

    private Appender create(long segment, boolean synced) {
        Path home = home(segment);
        Appender appender = null;
        try {
            setAside(segment);
            if (synced) {
                DurableFiles.createDirectories(home);
            } else {
                Files.createDirectories(home);
            }
            appender = new ChronicleAppender(home);
            Path draft = writeName(directory.resolve(NEWEST_FILE + ".new"), segment);
            if (synced) {
                forceAll(home);
                DurableFiles.force(draft);
            }
            Files.move(draft, directory.resolve(NEWEST_FILE), StandardCopyOption.ATOMIC_MOVE);
            if (synced) {
                DurableFiles.force(directory);
            }
            return appender;
        } catch (IOException e) {
            CloseHelper.quietClose(appender);
            throw new UncheckedIOException("cannot create " + home, e);
        }
    }

    @Override
    public Cursor open(long segment) {
        try {
            // The compressed file appears before the queue goes, so they are looked for in this order.
            ChronicleCursor queue = new ChronicleCursor(home(segment).resolve(QUEUE_FILE), segment <= newest());
            Path zip = home(segment).resolve(ZIP_FILE);
            if (queue.hasFile() || Files.notExists(zip)) {
                return queue;
            }
            queue.close();
            return new ZipCursor(zip, segment);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + directory.resolve(NEWEST_FILE), e);
        }
    }

    @Override
    public void sync(long segment) {
        try {
            forceAll(home(segment));
            if (Files.exists(directory.resolve(NEWEST_FILE))) {
                DurableFiles.force(directory.resolve(NEWEST_FILE));
            }
            DurableFiles.force(directory);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot sync " + home(segment), e);
        }
    }

    /**
     * Ends the journal before a record that {@link JournalReader} has found to be lost. No record's bytes are changed
     * or deleted: later segments are renamed, and an empty one says where the earlier ones end. No writer may be
     * running.
     */
    public void discardFrom(long sequence) {
        List<Long> segments = segments();
        try {
            for (int i = segments.size() - 1; i >= 0 && segments.get(i) >= sequence; i--) {
                setAside(segments.get(i));
                Files.deleteIfExists(home(segments.get(i)));
            }
            DurableFiles.createDirectories(home(sequence));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot set segments aside in " + directory, e);
        }
    }

    /** Renames a segment's directory, unless it is empty. */
    private void setAside(long segment) throws IOException {
        if (newest() >= segment) {
            Files.delete(directory.resolve(NEWEST_FILE));
            DurableFiles.force(directory);
        }
        if (!list(home(segment)).isEmpty()) {
            Files.move(home(segment), unusedAside(segment));
            DurableFiles.force(directory);
        }
    }

    Path unusedAside(long segment) {
        for (int copy = 1; ; copy++) {
            Path aside = directory.resolve(Journal.segmentName(segment) + ".aside-" + copy);
            if (!Files.exists(aside)) {
                return aside;
            }
        }
    }

    /** As {@link #NEWEST_FILE} holds it. */
    static Path writeName(Path file, long segment) throws IOException {
        return Files.writeString(file, Journal.segmentName(segment) + "\n");
    }

    /** 0 if that is not known. */
    private long newest() throws IOException {
        try {
            String name = Files.readString(directory.resolve(NEWEST_FILE), StandardCharsets.ISO_8859_1)
                    .strip();
            return SEGMENT.test(name) ? Long.parseLong(name) : 0;
        } catch (NoSuchFileException e) {
            return 0;
        }
    }

    private static void forceAll(Path home) throws IOException {
        for (Path file : list(home)) {
            try {
                DurableFiles.force(file);
            } catch (NoSuchFileException e) {
                // A queue that was archived meanwhile has gone only after its records were forced.
                if (!Files.exists(home.resolve(ZIP_FILE))) {
                    throw e;
                }
            }
        }
        DurableFiles.force(home);
    }

    /** Only a directory that is absent reads as empty: one that may not be read is an error. */
    static List<Path> list(Path parent) throws IOException {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    Path home(long segment) {
        return directory.resolve(Journal.segmentName(segment));
    }
}
