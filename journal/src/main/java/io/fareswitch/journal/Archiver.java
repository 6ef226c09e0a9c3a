package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.agrona.concurrent.UnsafeBuffer;

/** Compresses a journal's segments, in place or into another journal. It may run beside the writer and readers. */
public final class Archiver {
    private static final String LOCK_FILE = "archive.lock";
    private static final String DRAFT_FILE = "archive.new";

    private final Path directory;
    private final ChronicleStorage storage;

    /** The records from the first to the last, which lie in one segment and begin it. */
    public record Segment(long first, long last) {}

    public Archiver(Path directory) {
        this.directory = directory;
        storage = new ChronicleStorage(directory);
    }

    /** The journal as it stands now. The last of them may go on growing. */
    public List<Segment> segments() {
        long end = new JournalReader(storage).lastSequence();
        List<Long> firsts =
                storage.segments().stream().filter(first -> first <= end).toList();
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < firsts.size(); i++) {
            segments.add(new Segment(firsts.get(i), i + 1 < firsts.size() ? firsts.get(i + 1) - 1 : end));
        }
        return segments;
    }

    /** Where a segment's compressed form lies, if it has one. */
    public Path zipOf(Segment segment) {
        return storage.home(segment.first()).resolve(ChronicleStorage.ZIP_FILE);
    }

    public boolean isArchived(Segment segment) {
        return Files.exists(zipOf(segment)) && !Files.exists(queueOf(segment));
    }

    /** Names a segment as the last, in a journal that is being made of copies. Returns the file that says so. */
    public Path endWith(Segment segment) throws IOException {
        return ChronicleStorage.writeName(directory.resolve(ChronicleStorage.NEWEST_FILE), segment.first());
    }

    /**
     * Writes a segment's compressed form to a file, and reads it back.
     *
     * @param progress hears each record's number
     * @throws DamagedJournalException if a record cannot be read
     */
    public void copy(Segment segment, Path file, LongConsumer progress) throws IOException {
        if (isArchived(segment)) {
            Headroom.require(file.resolveSibling(""), Files.size(zipOf(segment)));
            DurableFiles.force(Files.copy(zipOf(segment), file, StandardCopyOption.REPLACE_EXISTING));
        } else {
            compress(segment, file, progress);
        }
        requireWhole(segment, file);
    }

    /**
     * Puts a segment's compressed form in place of its queue. A crash leaves the one or the other, or both.
     *
     * @param segment one that a later segment follows
     */
    public void archive(Segment segment, LongConsumer progress) throws IOException {
        if (!storage.segments().contains(segment.last() + 1)) {
            throw new IllegalArgumentException("no segment follows record " + segment.last());
        }
        try (FileChannel lock =
                FileChannel.open(directory.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new IOException("another command is archiving " + directory);
            }
            if (!isArchived(segment)) {
                replaceQueue(segment, progress);
            }
        }
    }

    private void replaceQueue(Segment segment, LongConsumer progress) throws IOException {
        Path home = storage.home(segment.first());
        Path draft = directory.resolve(DRAFT_FILE);
        try {
            copy(segment, draft, progress);
            Files.move(draft, zipOf(segment), StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.force(home);
        } finally {
            Files.deleteIfExists(draft);
        }
        // A torn write, or records that were given up, may be wanted in an inquiry.
        if (holdsMoreThan(segment)) {
            Path aside = storage.unusedAside(segment.first());
            DurableFiles.createDirectories(aside);
            Files.move(queueOf(segment), aside.resolve(ChronicleStorage.QUEUE_FILE), StandardCopyOption.ATOMIC_MOVE);
            DurableFiles.force(aside);
        }
        for (Path file : ChronicleStorage.list(home)) {
            if (file.toString().matches(".*\\.cq4t?")) {
                Files.delete(file);
            }
        }
        DurableFiles.force(home);
    }

    private void compress(Segment segment, Path file, LongConsumer progress) throws IOException {
        try (ZipWriter writer = new ZipWriter(file)) {
            // One record more is read, so that the reader sees whether two segments claim it.
            new JournalReader(storage).read(segment.first(), (sequence, buffer, offset, length) -> {
                if (sequence > segment.last()) {
                    return false;
                }
                try {
                    writer.add(sequence, buffer, offset - Envelope.HEADER, Envelope.HEADER + length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                progress.accept(sequence);
                return true;
            });
            writer.finish();
        }
    }

    private static void requireWhole(Segment segment, Path file) {
        Envelope envelope = new Envelope();
        UnsafeBuffer entry = new UnsafeBuffer(new byte[0]);
        try (ZipCursor cursor = new ZipCursor(file, segment.first())) {
            for (long sequence = segment.first(); sequence <= segment.last(); sequence++) {
                if (!cursor.next(entry) || !envelope.open(entry, 0) || envelope.sequence() != sequence) {
                    throw DamagedJournalException.lost(
                            sequence,
                            "is damaged or missing in the compressed form of segment "
                                    + Journal.segmentName(segment.first()));
                }
            }
        }
    }

    private boolean holdsMoreThan(Segment segment) {
        UnsafeBuffer entry = new UnsafeBuffer(new byte[0]);
        try (Storage.Cursor cursor = storage.open(segment.first())) {
            long next = segment.first();
            while (next <= segment.last() && cursor.next(entry)) {
                next++;
            }
            return Tail.of(cursor, cursor.position(), next) != Tail.NOTHING;
        }
    }

    private Path queueOf(Segment segment) {
        return storage.home(segment.first()).resolve(ChronicleStorage.QUEUE_FILE);
    }
}
