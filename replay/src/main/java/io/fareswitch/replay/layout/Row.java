package io.fareswitch.replay.layout;

import io.fareswitch.engine.wire.Card;
import io.fareswitch.engine.wire.Detail;
import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Institution;
import io.fareswitch.engine.wire.Message;
import java.io.IOException;
import java.io.OutputStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One record being filled in. It is used again and again, and allocates nothing. */
public final class Row {
    private final byte[] blank;
    private final byte[] bytes;
    private final UnsafeBuffer buffer;
    private final Layout layout;

    public Row(Layout layout) {
        blank = layout.blank();
        this.layout = layout;
        bytes = blank.clone();
        buffer = new UnsafeBuffer(bytes);
    }

    public Row clear() {
        System.arraycopy(blank, 0, bytes, 0, bytes.length);
        return this;
    }

    /** Begins with the columns of a row whose layout this one's equals or continues. */
    public Row from(Row start) {
        int shared = start.layout.width();
        System.arraycopy(start.bytes, 0, bytes, 0, shared);
        System.arraycopy(blank, shared, bytes, shared, bytes.length - shared);
        return this;
    }

    /** Takes every column from a record of this layout. */
    public Row load(DirectBuffer source, int record) {
        source.getBytes(record, bytes, 0, layout.width());
        return this;
    }

    /** Empties one column. */
    public Row clear(Column column) {
        System.arraycopy(blank, column.offset(), bytes, column.offset(), column.width());
        return this;
    }

    /** Takes a column of another record, which is no wider. A blank one leaves this one as it is. */
    public Row copy(Column column, DirectBuffer source, int record, Column from) {
        return from.isBlankIn(source, record) ? this : put(column, source, record + from.offset(), from.width());
    }

    /** Takes a number of another record, unless it is not one. */
    public Row copyNumber(Column column, DirectBuffer source, int record, Column from) {
        return put(column, Math.max(0, from.numberIn(source, record)));
    }

    /** Puts a card's last digits, with their zeros in front, at the left of a column. */
    public Row putCard(Column column, long digits) {
        Digits.write(buffer, column.offset(), Card.DIGITS, digits);
        return this;
    }

    /** Puts text as GB18030. */
    public Row putChinese(Column column, String text) {
        byte[] encoded = text.getBytes(Encodings.GB18030);
        return put(column, new UnsafeBuffer(encoded), 0, encoded.length);
    }

    /** Holds the record from offset 0, and any line end. */
    public DirectBuffer buffer() {
        return buffer;
    }

    /** Puts bytes at the left of a column that is still empty. */
    public Row put(Column column, DirectBuffer source, int offset, int length) {
        requireRoom(column, length);
        source.getBytes(offset, bytes, column.offset(), length);
        return this;
    }

    /** Puts a message's field, if it is there. */
    public Row put(Column column, Message message, Field field) {
        return message.has(field) ? put(column, message.buffer(), message.offset(field), message.length(field)) : this;
    }

    /** Puts a part of field 60, if it is there. */
    public Row put(Column column, Message message, Detail detail) {
        return detail.isAsciiIn(message)
                ? put(column, message.buffer(), detail.offsetIn(message), detail.length())
                : this;
    }

    /** Puts a number in an empty column. In a signed column a positive one credits the member that gets the file. */
    public Row put(Column column, long value) {
        int first = column.offset();
        long rest = value;
        if (column.type() == Column.Type.SIGNED) {
            bytes[first++] = (byte) sign(value);
            rest = Math.abs(value);
        }
        // The zeros in front are there already.
        for (int at = column.offset() + column.width() - 1; rest > 0 && at >= first; at--) {
            bytes[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        if (rest != 0) {
            throw new IllegalArgumentException("a number does not fit in " + column.name());
        }
        return this;
    }

    /** Puts ASCII text at the left of a column. */
    public Row put(Column column, String text) {
        requireRoom(column, text.length());
        buffer.putStringWithoutLengthAscii(column.offset(), text);
        return this;
    }

    /** Puts characters that are packed with the first in the lowest byte. */
    public Row putPacked(Column column, long packed) {
        for (int i = 0; i < column.width(); i++) {
            bytes[column.offset() + i] = (byte) (packed >>> (Byte.SIZE * i));
        }
        return this;
    }

    public Row putResponse(Column column, short code) {
        return putPacked(column, Short.reverseBytes(code));
    }

    public Row putInstitution(Column column, long code) {
        Institution.writePadded(buffer, column.offset(), code);
        return this;
    }

    /** Fills a column with a number's lowest digits in upper-case hex. */
    public Row putHex(Column column, long value) {
        for (int i = 0; i < column.width(); i++) {
            bytes[column.offset() + column.width() - 1 - i] = hexDigit((int) (value >>> (4 * i)));
        }
        return this;
    }

    /** Puts bytes as hex at the left of a column, leaving out the digits before the first that is wanted. */
    public Row putHex(Column column, DirectBuffer source, int offset, int firstDigit, int digits) {
        requireRoom(column, digits);
        for (int i = 0; i < digits; i++) {
            int digit = firstDigit + i;
            bytes[column.offset() + i] = hexDigit(source.getByte(offset + digit / 2) >> (digit % 2 == 0 ? 4 : 0));
        }
        return this;
    }

    Layout layout() {
        return layout;
    }

    byte[] bytes() {
        return bytes;
    }

    private static byte hexDigit(int nibble) {
        return (byte) "0123456789ABCDEF".charAt(nibble & 0xF);
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes);
    }

    private static void requireRoom(Column column, int length) {
        if (length > column.width()) {
            throw new IllegalArgumentException(length + " bytes do not fit in " + column.name());
        }
    }

    /** The sign of an amount in any file. */
    public static char sign(long fen) {
        return fen == 0 ? ' ' : fen > 0 ? 'C' : 'D';
    }
}
