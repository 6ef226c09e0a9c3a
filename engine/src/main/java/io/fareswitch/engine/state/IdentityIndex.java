package io.fareswitch.engine.state;

import java.util.Arrays;

/**
 * From the hash of an identity to the ordinals that may have it. Extendible hashing: a full page splits alone, in
 * microseconds, so the index grows with the day and never stops to rehash it.
 */
final class IdentityIndex {
    static final int NOT_FOUND = -1;

    private static final int ENTRIES = 512;
    private static final int PAGE_BYTES = ENTRIES * Long.BYTES;
    private static final int FULL = ENTRIES * 3 / 4;
    /** The hash's upper bits choose the page, and its lower nine the place in it. */
    private static final int MAX_DEPTH = 23;

    private final Cells pages;
    private final long[] splitting = new long[ENTRIES];
    private int[] directory = new int[2];
    private short[] counts = new short[2];
    private byte[] depths = new byte[2];
    private int depth;
    private int pageCount;
    private int probe;

    IdentityIndex(Memory memory) {
        pages = new Cells(memory, PAGE_BYTES);
        clear();
    }

    void clear() {
        depth = 0;
        pageCount = 0;
        directory[0] = newPage(0);
    }

    /** The first ordinal with this hash; {@link #next} gives any others. */
    int first(int hash) {
        probe = hash;
        return next(hash);
    }

    int next(int hash) {
        int page = pageOf(hash);
        for (long entry = entry(page, probe++); entry != 0; entry = entry(page, probe++)) {
            if (hashOf(entry) == hash) {
                return (int) entry - 1;
            }
        }
        return NOT_FOUND;
    }

    /** As {@link #first} after so many calls of {@link #next}. It changes nothing, so several threads may look. */
    int after(int hash, int passedOver) {
        int page = pageOf(hash);
        int left = passedOver;
        for (int at = hash; entry(page, at) != 0; at++) {
            if (hashOf(entry(page, at)) == hash && left-- == 0) {
                return (int) entry(page, at) - 1;
            }
        }
        return NOT_FOUND;
    }

    /** False only if hundreds of identities were made to collide. */
    boolean hasRoomFor(int hash) {
        return counts[pageOf(hash)] < ENTRIES - 1;
    }

    void insert(int hash, int ordinal) {
        if (counts[pageOf(hash)] >= FULL && depths[pageOf(hash)] < MAX_DEPTH) {
            split(pageOf(hash), hash);
        }
        place((long) hash << Integer.SIZE | (ordinal + 1));
    }

    /** The entries that follow it are placed again, since a search stops at a gap. */
    void remove(int hash, int ordinal) {
        int page = pageOf(hash);
        int at = hash;
        while ((int) entry(page, at) != ordinal + 1) {
            at++;
        }
        take(page, at);
        while (entry(page, ++at) != 0) {
            place(take(page, at));
        }
    }

    private long take(int page, int at) {
        long entry = entry(page, at);
        pages.block(page).putLong(offset(page, at), 0);
        counts[page]--;
        return entry;
    }

    private void place(long entry) {
        int page = pageOf(hashOf(entry));
        int at = hashOf(entry);
        while (entry(page, at) != 0) {
            at++;
        }
        pages.block(page).putLong(offset(page, at), entry);
        counts[page]++;
    }

    private void split(int page, int hash) {
        if (depths[page] == depth) {
            doubleDirectory();
        }
        for (int i = 0; i < ENTRIES; i++) {
            splitting[i] = entry(page, i);
        }
        int deeper = depths[page] + 1;
        empty(page, deeper);
        int half = 1 << (depth - deeper);
        int upper = (slotOf(hash) & -(2 * half)) + half;
        Arrays.fill(directory, upper, upper + half, newPage(deeper));
        for (long entry : splitting) {
            if (entry != 0) {
                place(entry);
            }
        }
    }

    private void doubleDirectory() {
        int size = 2 << depth++;
        if (size > directory.length) {
            directory = Arrays.copyOf(directory, size);
        }
        for (int slot = size - 1; slot > 0; slot--) {
            directory[slot] = directory[slot / 2];
        }
    }

    private int newPage(int pageDepth) {
        if (pageCount == counts.length) {
            counts = Arrays.copyOf(counts, pageCount * 2);
            depths = Arrays.copyOf(depths, pageCount * 2);
        }
        pages.reach(pageCount);
        empty(pageCount, pageDepth);
        return pageCount++;
    }

    private void empty(int page, int pageDepth) {
        pages.block(page).setMemory(pages.offset(page), PAGE_BYTES, (byte) 0);
        counts[page] = 0;
        depths[page] = (byte) pageDepth;
    }

    private int slotOf(int hash) {
        return (int) (Integer.toUnsignedLong(hash) >>> (Integer.SIZE - depth));
    }

    private int pageOf(int hash) {
        return directory[slotOf(hash)];
    }

    private long entry(int page, int at) {
        return pages.block(page).getLong(offset(page, at));
    }

    private int offset(int page, int at) {
        return pages.offset(page) + (at & (ENTRIES - 1)) * Long.BYTES;
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }
}
