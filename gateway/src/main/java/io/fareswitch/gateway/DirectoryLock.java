package io.fareswitch.gateway;

import io.fareswitch.gateway.admin.RefusedException;
import io.fareswitch.journal.DurableFiles;
import io.fareswitch.replay.DataDirectory;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;

/** The operating system's lock on a data directory. It goes with the process, however that ends. */
final class DirectoryLock implements AutoCloseable {
    private final FileChannel channel;

    DirectoryLock(DataDirectory data) throws IOException {
        DurableFiles.createDirectories(data.root());
        channel = FileChannel.open(data.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock()) {
            channel.close();
            throw new RefusedException("another switch is running on " + data.root());
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
