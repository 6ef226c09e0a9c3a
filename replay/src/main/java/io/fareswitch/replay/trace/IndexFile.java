package io.fareswitch.replay.trace;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * One file of the index. It ends with its format, its length and the last record that it was drawn from, so one that is
 * cut short, or is of another release or journal, is made again.
 *
 * @param size without that ending
 */
record IndexFile(Path path, long size, long last, long fingerprint) {
    /** Goes up whenever the same records would give other keys or postings. */
    private static final long FORMAT = 0x6673_7472_6163_0001L;

    private static final int ENDING = 4 * Long.BYTES;
    private static final int BUFFER_BYTES = 1 << 16;

    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Others may be writing the same file, and the last one's stays. */
    static IndexFile write(Path path, long last, long fingerprint, Content content) throws IOException {
        Files.createDirectories(path.getParent());
        Path draft = path.resolveSibling(
                path.getFileName() + ".draft-" + ProcessHandle.current().pid());
        try {
            long size;
            try (FileChannel file = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
                DataOutputStream out =
                        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
                content.writeTo(out);
                out.flush();
                size = file.position();
                for (long word : new long[] {FORMAT, size, last, fingerprint}) {
                    out.writeLong(word);
                }
                out.flush();
                file.force(false);
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            return new IndexFile(path, size, last, fingerprint);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Empty unless it is whole. */
    static Optional<IndexFile> open(Path path) throws IOException {
        long size = Files.isRegularFile(path) ? Files.size(path) - ENDING : -1;
        if (size < 0) {
            return Optional.empty();
        }
        ByteBuffer ending = map(path, size, ENDING);
        return ending.getLong() == FORMAT && ending.getLong() == size
                ? Optional.of(new IndexFile(path, size, ending.getLong(), ending.getLong()))
                : Optional.empty();
    }

    boolean isOf(Records journal) {
        return journal.fingerprint(last) == fingerprint;
    }

    ByteBuffer map(long offset, long length) throws IOException {
        return map(path, offset, length);
    }

    private static ByteBuffer map(Path path, long offset, long length) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            return file.map(FileChannel.MapMode.READ_ONLY, offset, length);
        }
    }
}
