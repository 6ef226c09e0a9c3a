package io.fareswitch.gateway.inspect;

import io.fareswitch.engine.wire.Digits;
import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Header;
import io.fareswitch.engine.wire.Message;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts into words where the engine's reading of a message stopped. Offsets count from the header's first byte. */
final class Structure {
    static final int TYPE_DIGITS = 4;
    static final int BITMAPS = Header.LENGTH + TYPE_DIGITS;

    private final Message message;

    Structure(Message message) {
        this.message = message;
    }

    /** Where the bitmaps end, which may be past the end of the message. */
    int fieldsStart() {
        return BITMAPS + (message.length() > BITMAPS && isSet(1) ? 2 : 1) * Long.BYTES;
    }

    List<Integer> fieldsInBitmaps() {
        return IntStream.rangeClosed(2, (fieldsStart() - BITMAPS) * Byte.SIZE)
                .filter(this::isSet)
                .boxed()
                .toList();
    }

    Optional<String> fault() {
        if (message.length() < fieldsStart()) {
            String part = message.length() < Header.LENGTH
                    ? "the 46-byte header"
                    : message.length() < BITMAPS ? "the message type" : "the bitmaps";
            return Optional.of("it ends after " + Shown.bytes(message.length()) + ", inside " + part);
        }
        if (message.type() == Digits.NOT_DIGITS) {
            return Optional.of("the message type at offset " + Header.LENGTH + " is not four ASCII digits");
        }
        return faultInFields().map(fault -> fault + hint());
    }

    private Optional<String> faultInFields() {
        int at = fieldsStart();
        for (int number : fieldsInBitmaps()) {
            Field field = Field.numbered(number);
            if (field == null) {
                return Optional.of("the bitmap has field " + number + ", which the member link does not define");
            }
            if (!message.has(field)) {
                return Optional.of(Meanings.field(number) + " at offset " + at + " " + whyNot(field, at));
            }
            at = message.offset(field) + message.length(field);
        }
        return at == message.length()
                ? Optional.empty()
                : Optional.of("the last field ends at offset " + at + ", with " + Shown.bytes(message.length() - at)
                        + " left over");
    }

    private String whyNot(Field field, int at) {
        int left = message.length() - at - field.prefix();
        if (left < 0) {
            return "is cut off in its length prefix";
        }
        int wanted = field.prefix() == 0 ? field.limit() : (int) Digits.parse(message.buffer(), at, field.prefix());
        if (wanted == Digits.NOT_DIGITS) {
            return "has a length prefix that is not " + field.prefix() + " ASCII digits";
        }
        return wanted > field.limit()
                ? "has a length of " + wanted + ", over its limit of " + field.limit()
                : "needs " + Shown.bytes(wanted) + ", and the message has " + left + " more";
    }

    private String hint() {
        boolean hexBitmap = message.length() >= BITMAPS + 2 * Long.BYTES
                && message.buffer()
                        .getStringWithoutLengthAscii(BITMAPS, 2 * Long.BYTES)
                        .matches("\\p{XDigit}+");
        return hexBitmap ? "; the bitmap looks like hex characters, and must be binary" : "";
    }

    private boolean isSet(int bit) {
        return (message.buffer().getByte(BITMAPS + (bit - 1) / Byte.SIZE) & (0x80 >> ((bit - 1) % Byte.SIZE))) != 0;
    }
}
