package io.fareswitch.gateway.simulation.cards;

import io.fareswitch.gateway.fixture.MemoryStorage;
import io.fareswitch.gateway.simulation.Dice;
import io.fareswitch.journal.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A journal's storage that ends the process at a chosen write, and then may lose what was not synced. */
final class FragileDisk implements Storage {
    private final Storage kept = new MemoryStorage();
    private final List<Runnable> unsynced = new ArrayList<>();
    private int writesLeft = -1;

    /** The process has died. */
    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;

        Crash() {
            super(null, null, false, false);
        }
    }

    /** After so many appends and syncs; never if that is negative. */
    void crashAfter(int writes) {
        writesLeft = writes;
    }

    /** Keeps some of the first records that were not synced, and says whether any was lost. */
    boolean losePower(Dice dice) {
        int survivors = dice.between(0, unsynced.size());
        boolean lost = survivors < unsynced.size();
        unsynced.subList(0, survivors).forEach(Runnable::run);
        unsynced.clear();
        return lost;
    }

    @Override
    public Appender create(long segment) {
        Appender appender = kept.create(segment);
        return new Appender() {
            @Override
            public void append(byte[] entry, int length) {
                byte[] copy = Arrays.copyOf(entry, length);
                unsynced.add(() -> appender.append(copy, length));
                write();
            }

            @Override
            public void sync() {
                write();
                unsynced.forEach(Runnable::run);
                unsynced.clear();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public List<Long> segments() {
        return kept.segments();
    }

    @Override
    public Cursor open(long segment) {
        return kept.open(segment);
    }

    @Override
    public void sync(long segment) {}

    private void write() {
        if (writesLeft >= 0 && writesLeft-- == 0) {
            throw new Crash();
        }
    }
}
