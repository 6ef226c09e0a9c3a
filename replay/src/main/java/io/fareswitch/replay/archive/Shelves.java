package io.fareswitch.replay.archive;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.agrona.concurrent.UnsafeBuffer;

/** The blocks that belong to an archive. A checkpoint lists them, so that one that has gone is noticed. */
final class Shelves {
    private final Blocks blocks;
    private final SortedSet<String> names = new TreeSet<>();

    Shelves(Blocks blocks) {
        this.blocks = blocks;
    }

    /** Only once for each name, until the blocks are released. */
    UnsafeBuffer open(String name, int bytes) {
        try {
            names.add(name);
            return blocks.open(name, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In order. */
    List<String> beginningWith(String prefix) {
        return List.copyOf(names.subSet(prefix, prefix + Character.MAX_VALUE));
    }

    /** It is deleted when the archive is next opened. */
    void forget(String name) {
        names.remove(name);
    }

    boolean areAllThere() throws IOException {
        return blocks.names().containsAll(names);
    }

    void deleteStrays() throws IOException {
        for (String name : blocks.names()) {
            if (!names.contains(name)) {
                blocks.delete(name);
            }
        }
    }

    void save(DataOutputStream out) throws IOException {
        Checkpoints.writeAll(out, names);
    }

    void load(DataInputStream in) throws IOException {
        names.addAll(Checkpoints.readAll(in));
    }
}
