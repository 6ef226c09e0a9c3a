package io.fareswitch.replay.archive;

import io.fareswitch.journal.DurableFiles;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;

/** Blocks as mapped files in one directory. The heap holds none of them. */
public final class MappedBlocks implements Blocks {
    private static final String CHECKPOINT = "checkpoint";

    private final Path directory;
    private final List<MappedByteBuffer> mapped = new ArrayList<>();

    /** The directory need not exist. */
    public MappedBlocks(Path directory) {
        this.directory = directory;
    }

    @Override
    public UnsafeBuffer open(String name, int bytes) throws IOException {
        DurableFiles.createDirectories(directory);
        try (FileChannel channel = FileChannel.open(
                directory.resolve(name),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
            MappedByteBuffer block = channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
            mapped.add(block);
            return new UnsafeBuffer(block);
        }
    }

    /** A block that is empty has been cut short, and counts as missing. */
    @Override
    public Set<String> names() throws IOException {
        if (Files.notExists(directory)) {
            return Set.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toFile().length() > 0)
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !name.startsWith(CHECKPOINT))
                    .collect(Collectors.toSet());
        }
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(directory.resolve(name));
    }

    @Override
    public void checkpoint(byte[] content) throws IOException {
        DurableFiles.createDirectories(directory);
        mapped.forEach(MappedByteBuffer::force);
        DurableFiles.force(directory);
        Path draft = Files.write(directory.resolve(CHECKPOINT + ".new"), content);
        DurableFiles.force(draft);
        Files.move(draft, directory.resolve(CHECKPOINT), StandardCopyOption.ATOMIC_MOVE);
        DurableFiles.force(directory);
    }

    @Override
    public byte[] lastCheckpoint() throws IOException {
        Path file = directory.resolve(CHECKPOINT);
        return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    }

    @Override
    public void release() {
        mapped.forEach(IoUtil::unmap);
        mapped.clear();
    }
}
