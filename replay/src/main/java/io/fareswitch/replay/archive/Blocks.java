package io.fareswitch.replay.archive;

import java.io.IOException;
import java.util.Set;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Named blocks of memory that outlive the process. After a crash, any write since the last checkpoint may be missing.
 */
public interface Blocks {
    /** A block of zeros if it is new. It is good until {@link #release}. */
    UnsafeBuffer open(String name, int bytes) throws IOException;

    Set<String> names() throws IOException;

    /** Only of one that is not open. */
    void delete(String name) throws IOException;

    /** Forces every block to the disk, then replaces the checkpoint in one step. */
    void checkpoint(byte[] content) throws IOException;

    /** Empty if there is none. */
    byte[] lastCheckpoint() throws IOException;

    /** Lets go of every open block. */
    void release();
}
