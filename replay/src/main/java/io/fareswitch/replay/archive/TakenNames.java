package io.fareswitch.replay.archive;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The names under which members have uploaded files on the days that are not reviewed yet. Any thread may ask. */
public final class TakenNames {
    /** Keyed by the day over the member. */
    private final Map<Long, Set<String>> names = new ConcurrentHashMap<>();

    TakenNames() {}

    public Set<String> of(int day, int member) {
        return Collections.unmodifiableSet(names.getOrDefault(key(day, member), Set.of()));
    }

    void add(int day, int member, String name) {
        names.computeIfAbsent(key(day, member), key -> ConcurrentHashMap.newKeySet())
                .add(name);
    }

    void forgetUpTo(int day) {
        names.keySet().removeIf(key -> key < key(day + 1, 0));
    }

    void save(DataOutputStream out) throws IOException {
        out.writeInt(names.size());
        for (Map.Entry<Long, Set<String>> entry : names.entrySet()) {
            out.writeLong(entry.getKey());
            Checkpoints.writeAll(out, entry.getValue());
        }
    }

    void load(DataInputStream in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            names.computeIfAbsent(in.readLong(), key -> ConcurrentHashMap.newKeySet())
                    .addAll(Checkpoints.readAll(in));
        }
    }

    private static long key(int day, int member) {
        return ((long) day << Integer.SIZE) | member;
    }
}
