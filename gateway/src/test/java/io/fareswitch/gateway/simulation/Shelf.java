package io.fareswitch.gateway.simulation;

import io.fareswitch.engine.Engine;
import io.fareswitch.engine.state.Part;
import io.fareswitch.engine.state.PartPool;
import io.fareswitch.engine.state.StateCopy;
import io.fareswitch.gateway.pipeline.Recovery;
import io.fareswitch.journal.SnapshotStore;
import io.fareswitch.journal.Snapshots;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Snapshots: taken part by part while traffic goes on, then kept, lost or damaged. */
final class Shelf implements SnapshotStore {
    private final World world;
    private final Centre centre;
    private final int recordsApart;
    private final SortedMap<Long, Content> files = new TreeMap<>();
    private Snapshots snapshots;
    private long dueAt;
    private final PartPool parts = PartPool.filled();

    private static final class Content extends ByteArrayOutputStream {
        void damage(Dice dice) {
            if (count > 0 && dice.chance(0.5)) {
                buf[dice.below(count)] ^= (byte) (1 << dice.below(8));
            } else {
                count = dice.below(count + 1);
            }
        }
    }

    Shelf(World world, Centre centre) {
        this.world = world;
        this.centre = centre;
        recordsApart = world.dice.oneOf(60, 250, Integer.MAX_VALUE);
    }

    Recovery recover(Engine engine) {

        snapshots = new Snapshots(this, centre.disk, StateCopy.FORMAT);
        try {
            Recovery recovery =
                    Recovery.of(centre.disk, snapshots, engine, why -> world.tally.count("snapshot", "passed over"));
            if (recovery.snapshot() != Snapshots.NONE) {
                world.tally.count("snapshot", "restored");
            }
            dueAt = recovery.snapshot() + recordsApart;
            return recovery;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void onBatchDone() {
        if (centre.lastSequence() >= dueAt) {
            dueAt = Long.MAX_VALUE;
            try {
                step(new StateCopy(centre.state(), parts), snapshots.begin(centre.lastSequence()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void step(StateCopy copy, Snapshots.Writer writer) {
        centre.later(world.dice.upTo(4 * world.scenario.meanGapNs), () -> {
            try {
                Part part = copy.next();
                if (part != null) {
                    writer.add(part.buffer(), part.length());
                    step(copy, writer);
                    return;
                }
                if (!copy.isSpoiled()) {
                    writer.finish(centre.lastSequence());
                }
                writer.close();
                dueAt = centre.lastSequence() + recordsApart;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    void onCrashed() {
        files.values().removeIf(file -> world.strikes(Fault.SNAPSHOT_LOST));
        for (Content file : files.values()) {
            if (world.strikes(Fault.SNAPSHOT_DAMAGED)) {
                file.damage(world.dice);
            }
        }
    }

    @Override
    public List<Long> list() {
        return List.copyOf(files.keySet());
    }

    @Override
    public OutputStream create(long sequence) {
        files.put(sequence, new Content());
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
