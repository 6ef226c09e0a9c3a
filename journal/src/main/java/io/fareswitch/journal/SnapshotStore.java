package io.fareswitch.journal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** Where snapshots lie, each named by the last record that it holds. It may lose or damage any of them. */
public interface SnapshotStore {
    List<Long> list() throws IOException;

    /** Replaces one of the same name. It is durable once closed. */
    OutputStream create(long sequence) throws IOException;

    InputStream open(long sequence) throws IOException;

    void delete(long sequence) throws IOException;
}
