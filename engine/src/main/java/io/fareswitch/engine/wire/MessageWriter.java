package io.fareswitch.engine.wire;

import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Builds a message from the fields of another and new values. Start with a header method, then {@link #copy} and
 * {@code put} in any order, then {@link #finish}. The source of a copy must not change until then.
 */
public final class MessageWriter {
    /** Room for every field at its limit. */
    private static final int CAPACITY = 5120;

    private final UnsafeBuffer out = new UnsafeBuffer(new byte[CAPACITY]);
    private final UnsafeBuffer values = new UnsafeBuffer(new byte[CAPACITY]);
    private final int[] starts = new int[Field.LAST + 1];
    private final int[] lengths = new int[Field.LAST + 1];
    private Message source = new Message();
    private long copiedPrimary;
    private long copiedSecondary;
    private long putPrimary;
    private long putSecondary;
    private int valuesUsed;

    /** Starts a message that the sender originates. */
    public MessageWriter originate(int type, long destination, long sender, int batch) {
        Header.write(out, destination, sender, Header.CURRENT_VERSION, batch, 0);
        return begin(type);
    }

    /** Starts a message that passes another on, with its test bit and user information (JT/T table 12). */
    public MessageWriter relay(Message message, long destination, long sender, int batch) {
        int flags = (message.headerByte(Header.FLAGS) & Header.TEST_BIT) | Header.CURRENT_VERSION;
        Header.write(out, destination, sender, flags, batch, message.headerByte(Header.USER));
        return begin(message.type());
    }

    /** Starts the answer to a request, in the request's version. */
    public MessageWriter answer(Message request, long destination, long sender, int batch) {
        Header.write(
                out, destination, sender, request.headerByte(Header.FLAGS), batch, request.headerByte(Header.USER));
        return begin(MessageType.answerTo(request.type()));
    }

    /** Starts a message with the header and type of another. */
    public MessageWriter amend(Message message) {
        out.putBytes(0, message.buffer(), message.offset(), Header.LENGTH);
        return begin(message.type());
    }

    /**
     * Writes a reject: a new header, then the original, cut to the longest that a reject may carry (JT/T §6.4.3.1).
     *
     * @return its length in {@link #buffer()}
     */
    public int reject(Message original, long destination, long sender, int rejectCode) {
        int flags = original.headerByte(Header.FLAGS);
        flags = Header.isKnownVersion(flags) ? flags : Header.CURRENT_VERSION;
        Header.write(out, destination, sender, flags, 0, original.headerByte(Header.USER));
        Digits.write(out, Header.REJECT, Header.REJECT_DIGITS, rejectCode);
        int carried = Math.min(original.length(), Header.MAX_MESSAGE);
        out.putBytes(Header.LENGTH, original.buffer(), original.offset(), carried);
        return withTotalLength(Header.LENGTH + carried);
    }

    private MessageWriter begin(int type) {
        Digits.write(out, Header.LENGTH, MessageType.LENGTH, type);
        copiedPrimary = 0;
        copiedSecondary = 0;
        putPrimary = 0;
        putSecondary = 0;
        valuesUsed = 0;
        return this;
    }

    /** Gives the message another type than its header method did. */
    public MessageWriter type(int type) {
        Digits.write(out, Header.LENGTH, MessageType.LENGTH, type);
        return this;
    }

    /** Marks the header as that of a risk advice (JT/T table 10). */
    public MessageWriter markAsRiskAdvice() {
        out.putByte(Header.INFORMATION + 1, (byte) '3');
        return this;
    }

    /** Takes those of the fields that a message has. There is one source: a second call replaces the first. */
    public MessageWriter copy(Message message, FieldSet fields) {
        source = message;
        copiedPrimary = message.primary() & fields.primary();
        copiedSecondary = message.secondary() & fields.secondary();
        return this;
    }

    /** Puts a number in a field of fixed length. */
    public MessageWriter put(Field field, long number) {
        return put(field, number, field.limit());
    }

    public MessageWriter put(Field field, long number, int digits) {
        Digits.write(values, reserve(field, digits), digits, number);
        return this;
    }

    public MessageWriter put(Field field, DirectBuffer buffer, int offset, int length) {
        values.putBytes(reserve(field, length), buffer, offset, length);
        return this;
    }

    /** Puts a field as another message has it, if it does. */
    public MessageWriter put(Field field, Message message) {
        return message.has(field) ? put(field, message.buffer(), message.offset(field), message.length(field)) : this;
    }

    /** Puts a value in the form of {@link Message#packed}. */
    public MessageWriter putPacked(Field field, long packed) {
        values.putLong(reserve(field, field.limit()), packed, ByteOrder.LITTLE_ENDIAN);
        return this;
    }

    public MessageWriter putLetter(Field field, char letter) {
        values.putByte(reserve(field, 1), (byte) letter);
        return this;
    }

    public MessageWriter putInstitution(Field field, long code) {
        return put(field, Institution.number(code), Institution.length(code));
    }

    public MessageWriter putResponse(short code) {
        values.putShort(reserve(Field.RESPONSE, Short.BYTES), code, ByteOrder.BIG_ENDIAN);
        return this;
    }

    public MessageWriter putStamp(long stamp) {
        return put(Field.TRANSMISSION_TIME, Stamp.time(stamp)).put(Field.TRACE, Stamp.trace(stamp));
    }

    /** Leaves room for the MAC, which only the holder of the keys can fill. */
    public MessageWriter putBlankMac() {
        return putPacked(Field.MAC, Header.ASCII_ZEROS);
    }

    private int reserve(Field field, int length) {
        if (field.prefix() == 0 ? length != field.limit() : length > field.limit()) {
            throw new IllegalArgumentException("field " + field.number() + " cannot hold " + length + " bytes");
        }
        if (field.prefix() > 0) {
            Digits.write(values, valuesUsed, field.prefix(), length);
        }
        starts[field.number()] = valuesUsed;
        lengths[field.number()] = field.prefix() + length;
        putPrimary |= field.isPrimary() ? field.bit() : 0;
        putSecondary |= field.isPrimary() ? 0 : field.bit();
        valuesUsed += field.prefix() + length;
        return valuesUsed - length;
    }

    /**
     * Writes the bitmaps and the fields.
     *
     * @return the message's length in {@link #buffer()}
     */
    public int finish() {
        long primary = copiedPrimary | putPrimary;
        long secondary = copiedSecondary | putSecondary;
        out.putLong(Message.BITMAPS, secondary == 0 ? primary : primary | Message.SECOND_BITMAP, ByteOrder.BIG_ENDIAN);
        int at = Message.BITMAPS + Long.BYTES;
        if (secondary != 0) {
            out.putLong(at, secondary, ByteOrder.BIG_ENDIAN);
            at += Long.BYTES;
        }
        at = writeFields(at, 0, primary, putPrimary, source.primary());
        at = writeFields(at, Long.SIZE, secondary, putSecondary, source.secondary());
        return withTotalLength(at);
    }

    /** Writes the fields of one bitmap. Neighbours in the source go in one copy. */
    private int writeFields(int from, int base, long wanted, long put, long inSource) {
        long copied = wanted & ~put;
        long breaks = put | (inSource & ~wanted);
        int at = from;
        for (long rest = wanted; rest != 0; ) {
            long bit = Long.highestOneBit(rest);
            int number = base + Long.numberOfLeadingZeros(bit) + 1;
            if ((put & bit) != 0) {
                copyValue(at, starts[number], lengths[number]);
                at += lengths[number];
                rest ^= bit;
            } else {
                long nextBreak = Long.highestOneBit(breaks & (bit - 1));
                long run = rest & copied & (nextBreak == 0 ? -1 : -nextBreak);
                Field first = Objects.requireNonNull(Field.numbered(number));
                Field last = Objects.requireNonNull(Field.numbered(base + Long.SIZE - Long.numberOfTrailingZeros(run)));
                int start = source.offset(first) - first.prefix();
                int length = source.offset(last) + source.length(last) - start;
                out.putBytes(at, source.buffer(), start, length);
                at += length;
                rest ^= run;
            }
        }
        return at;
    }

    /** Most are a word or two, for which a block copy is slow. What spills over is written again by the next field. */
    private void copyValue(int at, int start, int length) {
        if (length <= 2 * Long.BYTES) {
            out.putLong(at, values.getLong(start));
            out.putLong(at + Long.BYTES, values.getLong(start + Long.BYTES));
        } else {
            out.putBytes(at, values, start, length);
        }
    }

    private int withTotalLength(int length) {
        Digits.write(out, Header.TOTAL_LENGTH, Header.TOTAL_LENGTH_DIGITS, length);
        return length;
    }

    /** Holds the last message written, from offset 0. */
    public DirectBuffer buffer() {
        return out;
    }
}
