package io.fareswitch.engine.wire;

import io.fareswitch.engine.wire.RejectCode.Fault;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A view of one message where it lies. {@link #wrap} finds the fields and copies nothing; {@link Syntax} judges what
 * is in them. The view is good until the bytes under it change.
 */
public final class Message {
    static final int BITMAPS = Header.LENGTH + MessageType.LENGTH;
    /** Bit 1 says that a second bitmap follows. */
    static final long SECOND_BITMAP = Long.MIN_VALUE;

    private static final DirectBuffer NOTHING = new UnsafeBuffer(new byte[0]);

    private final short[] starts = new short[Field.LAST + 1];
    private final short[] lengths = new short[Field.LAST + 1];
    private DirectBuffer buffer = NOTHING;
    private int offset;
    private int length;
    private int type;
    private long primary;
    private long secondary;
    private int structuralFault;

    /** Looks at a message, header included. If its structure is broken, the fields before the break are readable. */
    public Message wrap(DirectBuffer buffer, int offset, int length) {
        this.buffer = buffer;
        this.offset = offset;
        this.length = length;
        primary = 0;
        secondary = 0;
        type = length < BITMAPS
                ? Digits.NOT_DIGITS
                : (int) Digits.parse(buffer, offset + Header.LENGTH, MessageType.LENGTH);
        structuralFault = findFields();
        return this;
    }

    private int findFields() {
        int at = BITMAPS + Long.BYTES;
        if (at > length) {
            return RejectCode.UNRECOGNISED;
        }
        long first = buffer.getLong(offset + BITMAPS, ByteOrder.BIG_ENDIAN);
        long second = 0;
        if ((first & SECOND_BITMAP) != 0) {
            if (at + Long.BYTES > length) {
                return RejectCode.UNRECOGNISED;
            }
            second = buffer.getLong(offset + at, ByteOrder.BIG_ENDIAN);
            first &= ~SECOND_BITMAP;
            at += Long.BYTES;
        }
        while (primary != first || secondary != second) {
            int number = FieldSet.first(first & ~primary, second & ~secondary);
            Field field = Field.numbered(number);
            if (field == null) {
                return Fault.UNDEFINED.in(number);
            }
            int fault = findField(field, at);
            if (fault != RejectCode.NONE) {
                return fault;
            }
            at = starts[number] + lengths[number];
        }
        return at == length ? RejectCode.NONE : RejectCode.UNRECOGNISED;
    }

    private int findField(Field field, int at) {
        int start = at + field.prefix();
        int size = field.limit();
        if (field.prefix() > 0) {
            if (start > length) {
                return Fault.CUT_SHORT.in(field);
            }
            size = (int) Digits.parse(buffer, offset + at, field.prefix());
            if (size == Digits.NOT_DIGITS) {
                return Fault.BAD_PREFIX.in(field);
            }
            if (size > field.limit()) {
                return Fault.TOO_LONG.in(field);
            }
        }
        if (start + size > length) {
            return Fault.CUT_SHORT.in(field);
        }
        starts[field.number()] = (short) start;
        lengths[field.number()] = (short) size;
        if (field.isPrimary()) {
            primary |= field.bit();
        } else {
            secondary |= field.bit();
        }
        return RejectCode.NONE;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    public int offset() {
        return offset;
    }

    /** Where a field's value starts in {@link #buffer()}. Only for a field that is present. */
    public int offset(Field field) {
        return offset + starts[field.number()];
    }

    public int length() {
        return length;
    }

    /** The bytes in a field's value; 0 if it is absent. */
    public int length(Field field) {
        return has(field) ? lengths[field.number()] : 0;
    }

    /** One of {@link MessageType}, or {@link Digits#NOT_DIGITS}. */
    public int type() {
        return type;
    }

    public boolean has(Field field) {
        return ((field.isPrimary() ? primary : secondary) & field.bit()) != 0;
    }

    public boolean hasAny(FieldSet fields) {
        return ((primary & fields.primary()) | (secondary & fields.secondary())) != 0;
    }

    /** A numeric field of up to 19 digits, unsigned; 0 if it is absent. */
    public long number(Field field) {
        return Digits.read(buffer, offset(field), length(field));
    }

    /** A field of up to 8 bytes, the first in the lowest; spaces if it is absent. */
    public long packed(Field field) {
        long value = 0;
        for (int i = field.limit() - 1; i >= 0; i--) {
            value = value << 8 | (i < length(field) ? buffer.getByte(offset(field) + i) & 0xFF : ' ');
        }
        return value;
    }

    /** Field 32, 33 or 100 as an {@link Institution} code. */
    public long institution(Field field) {
        return Institution.of(buffer, offset(field), length(field));
    }

    /** Whether this message either leaves a field out, or gives it the same value as another message. */
    public boolean agreesWith(Message other, Field field) {
        if (!has(field)) {
            return true;
        }
        boolean same = length(field) == other.length(field);
        for (int i = 0; same && i < length(field); i++) {
            same = buffer.getByte(offset(field) + i) == other.buffer.getByte(other.offset(field) + i);
        }
        return same;
    }

    /** A field's bytes, one to a character. It allocates: not for the steady path. */
    public String text(Field field) {
        byte[] bytes = new byte[length(field)];
        if (bytes.length > 0) {
            buffer.getBytes(offset(field), bytes);
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** The reject code in its header; not {@link RejectCode#NONE} only in a message that is being returned. */
    public int rejectCode() {
        return length < Header.LENGTH
                ? RejectCode.NONE
                : (int) Digits.parse(buffer, offset + Header.REJECT, Header.REJECT_DIGITS);
    }

    /** A byte of the header, or 0 if the message ends before it. */
    int headerByte(int index) {
        return index < length ? buffer.getByte(offset + index) & 0xFF : 0;
    }

    long primary() {
        return primary;
    }

    long secondary() {
        return secondary;
    }

    int structuralFault() {
        return structuralFault;
    }
}
