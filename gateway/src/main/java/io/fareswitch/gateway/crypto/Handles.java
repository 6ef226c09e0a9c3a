package io.fareswitch.gateway.crypto;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Keys by number. The first numbers are set by their owner, and the rest are handed out. Any thread may use it. */
final class Handles<K> {
    private final IntArrayList free = new IntArrayList();
    private volatile AtomicReferenceArray<@Nullable K> keys;

    Handles(int reserved) {
        keys = new AtomicReferenceArray<>(reserved);
    }

    @Nullable
    K find(int handle) {
        return keys.get(handle);
    }

    K get(int handle) {
        return Objects.requireNonNull(keys.get(handle), "no key has this handle");
    }

    /** One more than the highest handle. */
    int limit() {
        return keys.length();
    }

    synchronized void set(int handle, @Nullable K key) {
        keys.set(handle, key);
    }

    synchronized int add(K key) {
        if (free.isEmpty()) {
            AtomicReferenceArray<@Nullable K> more = new AtomicReferenceArray<>(2 * keys.length());
            for (int handle = 0; handle < keys.length(); handle++) {
                more.set(handle, keys.get(handle));
                free.addInt(more.length() - 1 - handle);
            }
            keys = more;
        }
        int handle = free.popInt();
        keys.set(handle, key);
        return handle;
    }

    synchronized void remove(int handle) {
        keys.set(handle, null);
        free.addInt(handle);
    }
}
