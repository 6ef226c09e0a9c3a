package io.fareswitch.engine.state;

import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** One piece of a {@link StateCopy}: values put in order, and taken in the same order. */
public final class Part {
    private final ExpandableArrayBuffer bytes;
    private int position;

    Part() {
        this(1024);
    }

    Part(int capacity) {
        bytes = new ExpandableArrayBuffer(capacity);
    }

    /** What a part holds. The ordinal is its first value. */
    enum Content {
        HEAD,
        TRANSACTIONS,
        HOLDS,
        FRAMES,
        ACCEPTED,
        BLACKLIST,
        ROWS
    }

    /** Holds it from offset 0. */
    public DirectBuffer buffer() {
        return bytes;
    }

    /** Of what has been put. */
    public int length() {
        return position;
    }

    Part begin(Content content) {
        position = 0;
        return put(content.ordinal());
    }

    @SuppressWarnings("EnumOrdinal")
    boolean holds(Content content) {
        return bytes.getLong(0, ByteOrder.LITTLE_ENDIAN) == content.ordinal();
    }

    Content open(DirectBuffer source, int length) {
        bytes.putBytes(0, source, 0, length);
        position = 0;
        return Content.values()[takeInt()];
    }

    Part put(long value) {
        bytes.putLong(advance(Long.BYTES), value, ByteOrder.LITTLE_ENDIAN);
        return this;
    }

    Part put(boolean value) {
        return put(value ? 1 : 0);
    }

    Part put(DirectBuffer source, int offset, int length) {
        bytes.putBytes(advance(length), source, offset, length);
        return this;
    }

    long takeLong() {
        return bytes.getLong(advance(Long.BYTES), ByteOrder.LITTLE_ENDIAN);
    }

    int takeInt() {
        return (int) takeLong();
    }

    boolean takeFlag() {
        return takeLong() != 0;
    }

    void take(MutableDirectBuffer target, int offset, int length) {
        target.putBytes(offset, bytes, advance(length), length);
    }

    MutableDirectBuffer bytes() {
        return bytes;
    }

    /** Steps over so many bytes, and returns their offset. */
    int advance(int length) {
        position += length;
        return position - length;
    }
}
