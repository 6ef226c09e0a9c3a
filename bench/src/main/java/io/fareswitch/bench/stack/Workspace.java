package io.fareswitch.bench.stack;

import io.fareswitch.bench.BenchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;

/** A temporary directory. It goes when closed, and on Ctrl-C, which first ends every process that this one started. */
public final class Workspace implements AutoCloseable {
    /** A generous guess at a transaction's share of the journal and of the clearing files. */
    private static final long BYTES_PER_TRANSACTION = 2_000;

    private static final long SPARE_BYTES = 1L << 30;

    private final Path root;
    private final Thread onSignal = new Thread(this::abandon, "bench-clean-up");
    private volatile boolean abandoned;

    public Workspace(Path parent) throws IOException {
        root = Files.createTempDirectory(Files.createDirectories(parent), "fareswitch-bench-")
                .toAbsolutePath();
        // PostgreSQL may run as another user, who must reach its own directory in here.
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx--x--x"));
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    public Path root() {
        return root;
    }

    public synchronized Path directory(String name) throws IOException {
        requireWanted();
        return Files.createTempDirectory(root, name + "-");
    }

    /** Starts a process, unless the cleaning up has begun. */
    public synchronized Process start(ProcessBuilder process) throws IOException {
        requireWanted();
        return process.start();
    }

    /** Throws once a signal has ended the benchmark. */
    public void requireWanted() {
        if (abandoned) {
            throw new BenchException("interrupted");
        }
    }

    /** Refuses to go on if so many more transactions might fill the disk. */
    public void requireRoomFor(long transactions) throws IOException {
        long wanted = transactions * BYTES_PER_TRANSACTION + SPARE_BYTES;
        long free = Files.getFileStore(root).getUsableSpace();
        if (free < wanted) {
            throw new BenchException(transactions + " transactions may need " + wanted / 1_000_000 + " MB, and "
                    + root.getParent() + " has " + free / 1_000_000 + " MB free; choose another place with --dir");
        }
    }

    public static void delete(Path directory) {
        IoUtil.delete(directory.toFile(), true);
    }

    /** The blocks that a directory takes up, which for sparse files is less than their lengths. */
    public static long bytesOnDisk(Path directory) {
        try {
            Process du = new ProcessBuilder("du", "-sk", directory.toString()).start();
            return 1024 * Long.parseLong(du.inputReader().readLine().replaceAll("\\s.*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void abandon() {
        abandoned = true;
        List<ProcessHandle> started = ProcessHandle.current().descendants().toList();
        // Asking first lets PostgreSQL give back its shared memory.
        started.forEach(ProcessHandle::destroy);
        for (ProcessHandle process : started) {
            process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
            process.destroyForcibly();
        }
        delete(root);
    }

    @Override
    public synchronized void close() {
        delete(root);
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException alreadyExiting) {
            abandoned = true;
        }
    }
}
