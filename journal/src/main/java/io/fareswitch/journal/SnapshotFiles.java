package io.fareswitch.journal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Snapshots as the files of a directory. */
public record SnapshotFiles(Path directory) implements SnapshotStore {
    private static final Pattern NAME = Pattern.compile("([0-8]\\d{18})\\.snapshot");

    @Override
    public List<Long> list() throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> NAME.matcher(file.getFileName().toString()))
                    .filter(Matcher::matches)
                    .map(name -> Long.valueOf(name.group(1)))
                    .toList();
        }
    }

    @Override
    public OutputStream create(long sequence) throws IOException {
        DurableFiles.createDirectories(directory);
        return new FileOutputStream(file(sequence).toFile()) {
            /** Forced as it goes, so that the journal's own syncs never wait behind a gigabyte. */
            private static final long FORCE_BYTES = 8 * 1024 * 1024;

            private long unforced;

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                super.write(bytes, offset, length);
                unforced += length;
                if (unforced >= FORCE_BYTES) {
                    unforced = 0;
                    getFD().sync();
                }
            }

            @Override
            public void close() throws IOException {
                super.close();
                DurableFiles.force(file(sequence));
                DurableFiles.force(directory);
            }
        };
    }

    @Override
    public InputStream open(long sequence) throws IOException {
        return Files.newInputStream(file(sequence));
    }

    @Override
    public void delete(long sequence) throws IOException {
        Files.deleteIfExists(file(sequence));
    }

    private Path file(long sequence) {
        return directory.resolve(String.format(Locale.ROOT, "%019d.snapshot", sequence));
    }
}
