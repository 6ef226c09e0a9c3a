package io.fareswitch.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;

/** Segments as Chronicle queues, one directory each. */
public final class ChronicleStorage implements Storage {
    /** A queue's clock is stopped at the epoch, so that it never rolls by itself, and its one file has this name. */
    static final String QUEUE_FILE = "19700101F.cq4";

    private static final Pattern SEGMENT = Pattern.compile("\\d{19}");
    private static final long BLOCK_BYTES = 64L * 1024 * 1024;
    /** How long Chronicle waits for a header that a dead process left unfinished. */
    private static final long PATIENCE_MS = 1000;

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
        System.setProperty("chronicle.disk.monitor.disable", "true");
    }

    private final Path directory;

    /** Touches nothing until a segment is created. */
    public ChronicleStorage(Path directory) {
        this.directory = directory;
    }

    @Override
    public List<Long> segments() {
        if (!Files.exists(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.map(entry -> entry.getFileName().toString())
                    .filter(SEGMENT.asMatchPredicate())
                    .map(Long::valueOf)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + directory, e);
        }
    }

    @Override
    public Appender create(long segment) {
        Path home = home(segment);
        try {
            for (int copy = 1; Files.exists(home); copy++) {
                Path aside = home.resolveSibling(home.getFileName() + ".torn-" + copy);
                if (!Files.exists(aside)) {
                    Files.move(home, aside);
                }
            }
            DurableFiles.createDirectories(home);
            return new ChronicleAppender(home);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create " + home, e);
        }
    }

    @Override
    public Cursor open(long segment) {
        return new ChronicleCursor(home(segment));
    }

    @Override
    public void sync(long segment) {
        try {
            forceAll(home(segment));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot sync " + home(segment), e);
        }
    }

    static SingleChronicleQueueBuilder queue(Path home) {
        return SingleChronicleQueueBuilder.binary(home)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> 0)
                .blockSize(BLOCK_BYTES)
                .timeoutMS(PATIENCE_MS);
    }

    static void forceAll(Path home) throws IOException {
        try (Stream<Path> files = Files.list(home)) {
            for (Path file : files.toList()) {
                DurableFiles.force(file);
            }
        }
        DurableFiles.force(home);
    }

    private Path home(long segment) {
        return directory.resolve(String.format(Locale.ROOT, "%019d", segment));
    }
}
