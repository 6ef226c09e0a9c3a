package io.fareswitch.gateway.simulation;

import io.fareswitch.replay.archive.Blocks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.agrona.concurrent.UnsafeBuffer;

/** The archive's files. A kill leaves every write in them; a loss of power, only those that a checkpoint forced. */
final class Cabinet {
    private final World world;
    private final SortedMap<String, byte[]> files = new TreeMap<>();
    private final Map<String, byte[]> forced = new HashMap<>();
    private byte[] checkpoint = new byte[0];

    /** One process's view. As with mapped files, a checkpoint forces only the blocks that it has open. */
    private final class Mapping implements Blocks {
        private final Set<String> open = new HashSet<>();

        @Override
        public UnsafeBuffer open(String name, int bytes) {
            open.add(name);
            return new UnsafeBuffer(files.computeIfAbsent(name, absent -> new byte[bytes]));
        }

        @Override
        public Set<String> names() {
            return new TreeSet<>(files.keySet());
        }

        @Override
        public void delete(String name) {
            files.remove(name);
            forced.remove(name);
        }

        @Override
        public void checkpoint(byte[] content) {
            Crash.perhaps(world, Fault.CRASH_BEFORE_CHECKPOINT);
            open.forEach(name -> forced.put(name, files.get(name).clone()));
            Crash.perhaps(world, Fault.CRASH_IN_CHECKPOINT);
            checkpoint = content;
        }

        @Override
        public byte[] lastCheckpoint() {
            return checkpoint;
        }

        @Override
        public void release() {
            open.clear();
        }
    }

    Cabinet(World world) {
        this.world = world;
    }

    Blocks blocks() {
        return new Mapping();
    }

    /** Any word, sector or page is as it was last forced, and a file that never was may be gone. */
    void losePower() {
        for (String name : List.copyOf(files.keySet())) {
            if (!forced.containsKey(name) && world.dice.chance(0.3)) {
                files.remove(name);
                world.tally.count("archive", "new block lost");
            } else {
                byte[] bytes = files.get(name);
                loseWrites(bytes, forced.getOrDefault(name, new byte[bytes.length]));
                forced.put(name, bytes.clone());
            }
        }
    }

    private void loseWrites(byte[] bytes, byte[] before) {
        int unit = world.dice.oneOf(8, 512, 4096);
        for (int at = 0; at < bytes.length; at += unit) {
            int end = Math.min(bytes.length, at + unit);
            if (!Arrays.equals(bytes, at, end, before, at, end) && world.dice.chance(0.5)) {
                System.arraycopy(before, at, bytes, at, end - at);
                world.tally.count("archive", "write lost");
            }
        }
    }

    /** Somebody tidies up while the switch is down. */
    void onCrashed() {
        if (!files.isEmpty() && world.strikes(Fault.ARCHIVE_DELETED)) {
            files.clear();
            checkpoint = new byte[0];
        } else if (!files.isEmpty() && world.strikes(Fault.ARCHIVE_PART_DELETED)) {
            if (world.dice.chance(0.2)) {
                checkpoint = new byte[0];
            } else {
                files.remove(world.dice.pick(List.copyOf(files.keySet())));
            }
        }
        forced.keySet().retainAll(files.keySet());
    }
}
