package io.fareswitch.engine.wire;

import io.fareswitch.engine.wire.RejectCode.Fault;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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

    /** By field number, so that one load tells all: its limit, then its prefix and its index in a byte each. */
    private static final int[] SHAPES = new int[256];

    static {
        for (Field field : Field.values()) {
            SHAPES[field.number()] = field.limit() << Short.SIZE | field.prefix() << Byte.SIZE | field.index();
        }
    }

    private static final long TWO_DIGIT_PREFIX = withPrefix(2);
    private static final long THREE_DIGIT_PREFIX = withPrefix(3);

    /** By field index: where its value starts, over its length, in 16 bits each. */
    private final int[] spans = new int[Long.SIZE];

    /** A bit for each field index. */
    private long present;

    private DirectBuffer buffer = NOTHING;
    private int offset;
    private int length;
    private int type;
    private long primary;
    private long secondary;
    private int structuralFault;
    private boolean unread;

    /** The length of the message whose fields were found last. */
    private int foundLength;

    /** Looks at a message, header included. If its structure is broken, the fields before the break are readable. */
    public Message wrap(DirectBuffer buffer, int offset, int length) {
        aim(buffer, offset, length);
        return find();
    }

    /** The first half of {@link #wrap}. Until {@link #found}, the view knows only its type and where its bytes are. */
    public void aim(DirectBuffer buffer, int offset, int length) {
        this.buffer = buffer;
        this.offset = offset;
        this.length = length;
        unread = true;
        type = length < BITMAPS
                ? Digits.NOT_DIGITS
                : (int) Digits.parse(buffer, offset + Header.LENGTH, MessageType.LENGTH);
    }

    /** The second half, unless it has been done. */
    public Message found() {
        return unread ? find() : this;
    }

    private Message find() {
        unread = false;
        if (hasLastShape()) {
            return this;
        }
        foundLength = length;
        primary = 0;
        secondary = 0;
        present = 0;

        structuralFault = findFields();
        return this;
    }

    /** Messages come in runs of one shape, whose fields lie where the last one's did. Checking that stores nothing. */
    private boolean hasLastShape() {
        if (length != foundLength
                || structuralFault != RejectCode.NONE
                || secondary == 0
                || buffer.getLong(offset + BITMAPS, ByteOrder.BIG_ENDIAN) != (primary | SECOND_BITMAP)
                || buffer.getLong(offset + BITMAPS + Long.BYTES, ByteOrder.BIG_ENDIAN) != secondary) {
            return false;
        }
        return hasLastSizes(present & TWO_DIGIT_PREFIX, 2) && hasLastSizes(present & THREE_DIGIT_PREFIX, 3);
    }

    private boolean hasLastSizes(long fields, int prefix) {
        boolean same = true;
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            int span = spans[Long.numberOfTrailingZeros(rest) & 0x3F];
            same &= Digits.parse(buffer, offset + (span >>> Short.SIZE) - prefix, prefix) == (span & 0xFFFF);
        }
        return same;
    }

    private static long withPrefix(int digits) {
        return Arrays.stream(Field.values())
                .filter(field -> field.prefix() == digits)
                .mapToLong(field -> 1L << field.index())
                .sum();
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
        at = findFields(at, 0, first);
        at = at < 0 ? at : findFields(at, Long.SIZE, second);
        return at < 0 ? -at : at == length ? RejectCode.NONE : RejectCode.UNRECOGNISED;
    }

    /** Finds those of one bitmap. Returns where they end, or a reject code with a minus sign. */
    private int findFields(int from, int base, long bitmap) {
        int at = from;
        long found = 0;
        long rest = Long.reverse(bitmap);
        for (; rest != 0; rest &= rest - 1) {
            int number = base + Long.numberOfTrailingZeros(rest) + 1;
            int shape = SHAPES[number & 0xFF];
            int size = shape >>> Short.SIZE;
            int prefix = (shape >>> Byte.SIZE) & 0xFF;
            if (prefix != 0) {
                size = sizeAt(at, prefix, size, number);
                at += prefix;
            }
            if (shape == 0 || size < 0 || at + size > length) {
                at = size < 0 ? size : -(shape == 0 ? Fault.UNDEFINED : Fault.CUT_SHORT).in(number);
                break;
            }
            spans[shape & 0x3F] = at << Short.SIZE | size;
            found |= 1L << shape;
            at += size;
        }
        present |= found;
        if (base == 0) {
            primary = bitmap ^ Long.reverse(rest);
        } else {
            secondary = bitmap ^ Long.reverse(rest);
        }
        return at;
    }

    /** What a length prefix says, or a reject code with a minus sign. */
    private int sizeAt(int at, int prefix, int limit, int number) {
        if (at + prefix > length) {
            return -Fault.CUT_SHORT.in(number);
        }
        int size = (int) Digits.parse(buffer, offset + at, prefix);
        if (size == Digits.NOT_DIGITS || size > limit) {
            return -(size == Digits.NOT_DIGITS ? Fault.BAD_PREFIX : Fault.TOO_LONG).in(number);
        }
        return size;
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    public int offset() {
        return offset;
    }

    /** Where a field's value starts in {@link #buffer()}. Only for a field that is present. */
    public int offset(Field field) {
        return offset + (spans[field.index()] >>> Short.SIZE);
    }

    public int length() {
        return length;
    }

    /** The bytes in a field's value; 0 if it is absent. */
    public int length(Field field) {
        return has(field) ? spans[field.index()] & 0xFFFF : 0;
    }

    /** One of {@link MessageType}, or {@link Digits#NOT_DIGITS}. */
    public int type() {
        return type;
    }

    public boolean has(Field field) {
        return (present >>> field.index() & 1) != 0;
    }

    public boolean hasAny(FieldSet fields) {
        return ((primary & fields.primary()) | (secondary & fields.secondary())) != 0;
    }

    /** A numeric field of up to 19 digits, unsigned; 0 if it is absent. */
    public long number(Field field) {
        return Digits.read(buffer, offset(field), length(field));
    }

    /** A fixed field of up to 8 bytes, the first in the lowest; spaces if it is absent. */
    public long packed(Field field) {
        long value = has(field) ? Words.get(buffer, offset(field), field.limit(), 0) : Words.SPACES;
        return value & (-1L >>> (Long.SIZE - Byte.SIZE * field.limit()));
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

    /** A bit for the index of each field that it has. */
    long present() {
        return present;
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
