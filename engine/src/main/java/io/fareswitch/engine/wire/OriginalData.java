package io.fareswitch.engine.wire;

import org.agrona.MutableDirectBuffer;

/** The parts of field 90, by offset and length. */
public enum OriginalData {
    TYPE(0, 4),
    TRACE(4, 6),
    TIME(10, 10),
    ACQUIRER(20, 11),
    FORWARDER(31, 11);

    private final int offset;
    private final int length;

    OriginalData(int offset, int length) {
        this.offset = offset;
        this.length = length;
    }

    /** Its value, or zero if the message has no field 90. */
    public long in(Message message) {
        return message.has(Field.ORIGINAL)
                ? Digits.read(message.buffer(), message.offset(Field.ORIGINAL) + offset, length)
                : 0;
    }

    public void write(MutableDirectBuffer buffer, int fieldOffset, long value) {
        Digits.write(buffer, fieldOffset + offset, length, value);
    }
}
