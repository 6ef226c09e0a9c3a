package io.fareswitch.engine.state;

import io.fareswitch.engine.wire.Message;
import io.fareswitch.engine.wire.Secrets;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Slots for the messages that must be kept for a while: requests in flight, and stored advices. A slot is named by a
 * number whose lowest bit says which of two sizes it has, since nearly every message fits the small one.
 */
public final class FrameStore {
    /** No slot. */
    public static final int NONE = -1;

    private static final int NEXT = 0;
    private static final int PREVIOUS = 4;
    private static final int OWNER = 8;
    private static final int SINCE = 16;
    private static final int LINK = 24;
    private static final int LENGTH = 32;
    private static final int FRAME = 36;
    private static final int SMALL = 512;
    private static final int LARGE = 2048;

    private final Cells[] sizes;
    private final int[] free = {NONE, NONE};
    private final int[] everUsed = new int[2];

    FrameStore(Memory memory) {
        sizes = new Cells[] {new Cells(memory, SMALL), new Cells(memory, LARGE)};
    }

    /** Keeps a copy of a message, without its secrets. */
    int keep(Message message, long owner, long sinceNs, long link) {
        if (FRAME + message.length() > LARGE) {
            throw new IllegalArgumentException("a message of " + message.length() + " bytes cannot be kept");
        }
        int size = FRAME + message.length() <= SMALL ? 0 : 1;
        int slot = free[size];
        if (slot == NONE) {
            sizes[size].reach(everUsed[size]);
            slot = everUsed[size]++ << 1 | size;
        } else {
            free[size] = next(slot);
        }
        UnsafeBuffer block = block(slot);
        int at = offset(slot);
        block.putLong(at + OWNER, owner);
        block.putLong(at + SINCE, sinceNs);
        block.putLong(at + LINK, link);
        block.putInt(at + LENGTH, message.length());
        Secrets.copyBlanked(message, block, at + FRAME);
        return slot;
    }

    void release(int slot) {
        next(slot, free[slot & 1]);
        free[slot & 1] = slot;
    }

    /** Points a view at the slot's message. It is good until the next message is kept. */
    public Message view(int slot, Message view) {
        return view.wrap(block(slot), offset(slot) + FRAME, block(slot).getInt(offset(slot) + LENGTH));
    }

    /** The number of the transaction, or of the advice. */
    public long owner(int slot) {
        return block(slot).getLong(offset(slot) + OWNER);
    }

    /** When it was last sent. */
    public long sinceNs(int slot) {
        return block(slot).getLong(offset(slot) + SINCE);
    }

    void sinceNs(int slot, long sinceNs) {
        block(slot).putLong(offset(slot) + SINCE, sinceNs);
    }

    /** The link by which a request came. */
    public long link(int slot) {
        return block(slot).getLong(offset(slot) + LINK);
    }

    /** When an advice was stored, by the wall clock. It has no link, and keeps this in its place. */
    public long storedMs(int slot) {
        return link(slot);
    }

    /** The slot after this one in its {@link FrameQueue}. */
    public int next(int slot) {
        return block(slot).getInt(offset(slot) + NEXT);
    }

    void next(int slot, int next) {
        block(slot).putInt(offset(slot) + NEXT, next);
    }

    int previous(int slot) {
        return block(slot).getInt(offset(slot) + PREVIOUS);
    }

    void previous(int slot, int previous) {
        block(slot).putInt(offset(slot) + PREVIOUS, previous);
    }

    private UnsafeBuffer block(int slot) {
        return sizes[slot & 1].block(slot >>> 1);
    }

    private int offset(int slot) {
        return sizes[slot & 1].offset(slot >>> 1);
    }
}
