package io.fareswitch.engine.state;

import static io.fareswitch.engine.state.FrameStore.NONE;

/** Slots of the {@link FrameStore} in order, linked through the slots themselves. */
public final class FrameQueue {
    private final FrameStore frames;
    private int first = NONE;
    private int last = NONE;
    private int size;

    FrameQueue(FrameStore frames) {
        this.frames = frames;
    }

    /** The oldest slot, or {@link FrameStore#NONE}. */
    public int first() {
        return first;
    }

    public int size() {
        return size;
    }

    /** When the oldest will have waited so long; {@link Long#MAX_VALUE} if there is none. */
    public long firstDueNs(long waitNs) {
        return first == NONE ? Long.MAX_VALUE : frames.sinceNs(first) + waitNs;
    }

    int find(long owner) {
        int slot = first;
        while (slot != NONE && frames.owner(slot) != owner) {
            slot = frames.next(slot);
        }
        return slot;
    }

    void add(int slot) {
        insertBefore(NONE, slot);
    }

    /** Puts a slot before the first whose owner is greater. */
    void addInOrder(int slot) {
        int after = first;
        while (after != NONE && frames.owner(after) < frames.owner(slot)) {
            after = frames.next(after);
        }
        insertBefore(after, slot);
    }

    void remove(int slot) {
        join(frames.previous(slot), frames.next(slot));
        size--;
    }

    private void insertBefore(int after, int slot) {
        join(after == NONE ? last : frames.previous(after), slot);
        join(slot, after);
        size++;
    }

    private void join(int before, int after) {
        if (before == NONE) {
            first = after;
        } else {
            frames.next(before, after);
        }
        if (after == NONE) {
            last = before;
        } else {
            frames.previous(after, before);
        }
    }
}
