package io.fareswitch.gateway.simulation;

import io.fareswitch.journal.Storage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Storage that keeps what was synced, and does its worst with the rest. Each entry is a length, then its bytes. */
final class Disk implements Storage {
    private static final int SECTOR = 512;

    private final World world;
    private final SortedMap<Long, Segment> segments = new TreeMap<>();

    private boolean slice;

    private static final class Segment {
        byte[] bytes = new byte[16 * SECTOR];
        int written;
        int synced;

        /** Where each entry begins that is not synced. */
        final TreeSet<Integer> fresh = new TreeSet<>();
    }

    Disk(World world) {
        this.world = world;
    }

    @Override
    public List<Long> segments() {
        return List.copyOf(segments.keySet());
    }

    @Override
    public Appender create(long name) {
        Segment segment = new Segment();
        if (world.strikes(Fault.CRASH_AT_NEW_SEGMENT)) {
            if (world.dice.chance(0.5)) {
                segments.put(name, segment);
            }
            throw new Crash();
        }
        segments.put(name, segment);
        return new Appender() {
            @Override
            public void append(byte[] entry, int length) {
                write(segment, entry, length);
            }

            @Override
            public void sync() {
                force(segment);
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void sync(long name) {
        force(segments.get(name));
    }

    /** Says whether the batch in hand ends in a slice of findings. */
    void expectSlice(boolean expected) {
        slice = expected;
    }

    private void write(Segment segment, byte[] entry, int length) {
        int at = segment.written;
        segment.fresh.add(at);
        segment.written = after(at, length);
        if (segment.written + SECTOR > segment.bytes.length) {
            segment.bytes = Arrays.copyOf(segment.bytes, 2 * (segment.written + SECTOR));
        }
        boolean dies = world.strikes(Fault.CRASH_IN_APPEND) || (slice && world.strikes(Fault.CRASH_IN_SLICE));
        System.arraycopy(entry, 0, segment.bytes, at + Integer.BYTES, dies ? world.dice.below(length + 1) : length);
        if (!dies || world.dice.chance(0.5)) {
            ByteBuffer.wrap(segment.bytes).putInt(at, length);
        }
        if (dies) {
            throw new Crash();
        }
    }

    private static int after(int entry, int length) {
        return entry + Integer.BYTES + (length + 3 & -4);
    }

    private void force(Segment segment) {
        Crash.perhaps(world, slice ? Fault.CRASH_BEFORE_SLICE_IS_SYNCED : Fault.CRASH_BEFORE_SYNC);
        segment.synced = segment.written;
        segment.fresh.clear();
    }

    boolean isSynced() {
        return segments.values().stream().allMatch(segment -> segment.synced == segment.written);
    }

    /** What was not synced ends at any byte, or has holes. */
    void losePower() {
        for (Segment segment : segments.values()) {
            if (segment.synced < segment.written && world.dice.chance(0.4)) {
                erase(segment, world.dice.between(segment.synced, segment.written), segment.written, "write torn");
            } else {
                makeHoles(segment);
            }
            segment.synced = segment.written;
            segment.fresh.clear();
        }
    }

    /** Whatever its neighbours, a sector is whole, unwritten, or as it was before one of its entries was added. */
    private void makeHoles(Segment segment) {
        for (int from = segment.synced, end; from < segment.written; from = end) {
            end = (from / SECTOR + 1) * SECTOR;
            Integer entry = segment.fresh.higher(from);
            if (world.dice.chance(0.3)) {
                erase(segment, from, end, "sector lost");
            } else if (entry != null && entry < end && world.dice.chance(0.9)) {
                erase(segment, entry, end, "sector half written");
            }
        }
    }

    private void erase(Segment segment, int from, int end, String what) {
        Arrays.fill(segment.bytes, from, end, (byte) 0);
        world.tally.count("disk", what);
    }

    void digest(CRC32C fingerprint) {
        segments.values().forEach(segment -> fingerprint.update(segment.bytes, 0, segment.written));
    }

    @Override
    public Cursor open(long name) {
        Segment segment = segments.get(name);
        return new Cursor() {
            private int position;

            @Override
            public boolean next(UnsafeBuffer view) {
                int length = ByteBuffer.wrap(segment.bytes).getInt(position);
                if (length <= 0 || after(position, length) > segment.written) {
                    return false;
                }
                view.wrap(segment.bytes, position + Integer.BYTES, length);
                position = after(position, length);
                return true;
            }

            @Override
            public long position() {
                return position;
            }

            @Override
            public DirectBuffer rest(long from) {
                return new UnsafeBuffer(segment.bytes, (int) from, segment.written + SECTOR - (int) from);
            }

            @Override
            public void close() {}
        };
    }
}
