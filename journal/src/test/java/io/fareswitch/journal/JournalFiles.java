package io.fareswitch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/** A journal in a directory, whose records can be told from their sequence numbers, and ways to damage it. */
final class JournalFiles {
    /** Chronicle's length word, then the envelope's header. */
    static final int OVERHEAD = 4 + 24;

    final Path directory;
    final ChronicleStorage storage;

    JournalFiles(Path directory) {
        this.directory = directory;
        storage = new ChronicleStorage(directory);
    }

    /** Every third word is zero, as in real records. */
    static byte[] content(long sequence, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = i / 4 % 3 == 2 ? 0 : (byte) (sequence * 31 + i);
        }
        return bytes;
    }

    static void append(Journal journal, int records, int length) {
        for (int i = 0; i < records; i++) {
            journal.append(new UnsafeBuffer(content(journal.lastSequence() + 1, length)), 0, length);
        }
    }

    Journal start() {
        return new Journal(storage, Durability.PROCESS, read(1).lastSequence());
    }

    /** One run of a switch, with records of 300 bytes. */
    void run(int batches, int recordsInEach) {
        try (Journal journal = start()) {
            for (int i = 0; i < batches; i++) {
                append(journal, recordsInEach, 300);
                journal.commit();
            }
        }
    }

    /** Reads to the end, checking that the records come in order and are what was written. */
    JournalReader.End read(long from) {
        long[] expected = {from};
        JournalReader.End end = new JournalReader(storage).read(from, (sequence, buffer, offset, length) -> {
            byte[] bytes = new byte[length];
            buffer.getBytes(offset, bytes);
            if (sequence != expected[0]++ || !Arrays.equals(bytes, content(sequence, length))) {
                throw new AssertionError("record " + sequence + " is out of order, or not what was written");
            }
            return true;
        });
        assertThat(expected[0]).isEqualTo(Math.max(from, end.lastSequence() + 1));
        return end;
    }

    DamagedJournalException damage() {
        DamagedJournalException damage = catchThrowableOfType(DamagedJournalException.class, () -> read(1));
        assertThat(damage).as("damage").isNotNull();
        return damage;
    }

    Path home(long segment) {
        return directory.resolve("%019d".formatted(segment));
    }

    Path file(long segment) {
        return home(segment).resolve("19700101F.cq4");
    }

    /** Where a record's length word is, found by its mark and number in the file's first two megabytes. */
    long offsetOf(long segment, long sequence) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(bytes(segment, 0, 2 << 20)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.limit() - OVERHEAD; at += 4) {
            if (bytes.getInt(at + 4) == 0x314A5346 && bytes.getLong(at + 20) == sequence) {
                return at;
            }
        }
        throw new AssertionError("no record " + sequence);
    }

    byte[] bytes(long segment, long offset, int length) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(file(segment).toFile(), "r")) {
            byte[] bytes = new byte[length];
            file.seek(offset);
            file.readFully(bytes);
            return bytes;
        }
    }

    void overwrite(long segment, long offset, byte[] bytes) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(file(segment).toFile(), "rw")) {
            file.seek(offset);
            file.write(bytes);
        }
    }

    void flip(long segment, long offset, int bit) throws IOException {
        long at = offset + bit / 8;
        overwrite(segment, at, new byte[] {(byte) (bytes(segment, at, 1)[0] ^ (1 << (bit % 8)))});
    }

    void truncate(long segment, long length) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(file(segment).toFile(), "rw")) {
            file.setLength(length);
        }
    }

    void delete(long segment) throws IOException {
        try (Stream<Path> paths = Files.walk(home(segment))) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    List<String> names() throws IOException {
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }
}
