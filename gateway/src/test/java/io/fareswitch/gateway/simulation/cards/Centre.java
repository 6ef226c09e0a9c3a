package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.PartPool;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.gateway.terminal.Rig;
import io.fareswitch.journal.SnapshotStore;
import io.fareswitch.journal.Snapshots;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The switch's process: it crashes, takes snapshots amid the traffic, and starts again at once. */
final class Centre implements SnapshotStore {
    private static final PartPool PARTS = PartPool.filled();

    final Rig rig;

    private final Town town;
    private final FragileDisk disk = new FragileDisk();
    private final SortedMap<Long, ByteArrayOutputStream> files = new TreeMap<>();
    private final Snapshots snapshots = new Snapshots(this, disk, StateCopy.FORMAT);
    private StateCopy copy;
    private Snapshots.Writer writer;

    Centre(Town town, Path directory, String toml) {
        this.town = town;
        rig = new Rig(directory, toml, disk);
    }

    /** The open settlement day. */
    int day() {
        return rig.state().days().open();
    }

    /**
     * Does work that may be cut short by a crash within so many writes, and then reads the journal.
     *
     * @param errand on behalf of which a grant may be given; else null
     * @return false if it crashed
     */
    boolean survives(Mishap crash, int writes, Errand errand, Runnable work) {
        disk.crashAfter(town.strikes(crash) ? town.dice.below(writes) : -1);
        boolean survived = true;
        try {
            work.run();
        } catch (FragileDisk.Crash e) {
            survived = false;
            town.note("crash", crash + (disk.losePower(town.dice) ? " losing a record" : " keeping all"));
            restart();
        }
        disk.crashAfter(-1);
        town.books.follow(errand);
        return survived;
    }

    void kill() {
        restart(rig.state().hash());
    }

    /** Begins a snapshot now and then, and copies a few parts of one that is begun. */
    void copyState() throws IOException {
        if (copy == null && town.dice.chance(0.02)) {
            copy = new StateCopy(rig.state(), PARTS);
            writer = snapshots.begin(rig.records());
        }
        for (int parts = town.dice.below(4); copy != null && parts > 0; parts--) {
            Part part = copy.next();
            if (part != null) {
                writer.add(part.buffer(), part.length());
            } else {
                if (!copy.isSpoiled()) {
                    writer.finish(rig.records());
                }
                writer.close();
                copy = null;
            }
        }
    }

    private void restart() {
        restart(null);
    }

    private void restart(Long hash) {
        copy = null;
        rig.restart(engine -> {
            try {
                Recovery recovery = Recovery.of(disk, snapshots, engine, why -> {});
                town.tally.count("restart", recovery.snapshot() == Snapshots.NONE ? "in full" : "from a snapshot");
                if (hash != null) {
                    Invariant.REPLAY.same(engine.state().hash(), hash, recovery, "the state's hash");
                }
                return recovery;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public List<Long> list() {
        return List.copyOf(files.keySet());
    }

    @Override
    public OutputStream create(long sequence) {
        files.put(sequence, new ByteArrayOutputStream());
        return files.get(sequence);
    }

    @Override
    public InputStream open(long sequence) {
        return new ByteArrayInputStream(files.get(sequence).toByteArray());
    }

    @Override
    public void delete(long sequence) {
        files.remove(sequence);
    }
}
