package io.fareswitch.gateway.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes {@link Part}s from a message in order, and keeps what it has read when one of them is at fault. */
final class Cursor {
    private final byte[] bytes;
    private final Masking masking;
    private final List<Item> items = new ArrayList<>();
    private int at;

    Cursor(byte[] bytes, Masking masking) {
        this.bytes = bytes;
        this.masking = masking;
    }

    /**
     * Reads parts, numbering them from 1 behind a prefix.
     *
     * @throws UnreadableException at the first byte that is missing or not allowed
     */
    void read(String prefix, List<Part> parts) {
        for (int i = 0; i < parts.size(); i++) {
            read(prefix + (i + 1), parts.get(i));
        }
    }

    /** Returns the value as it is shown. */
    String read(String field, Part part) {
        if (part.width() > left()) {
            throw new UnreadableException("it ends at offset " + bytes.length + ", and the " + part.name()
                    + " at offset " + at + " needs " + Shown.bytes(part.width()));
        }
        for (int i = at; i < at + part.width(); i++) {
            if (!part.allows(bytes[i])) {
                throw new UnreadableException("the byte at offset " + i + ", in the " + part.name() + ", is not "
                        + (part.form() == Part.Form.DIGITS ? "an ASCII digit" : "two BCD digits"));
            }
        }
        Item item = part.item(field, at, Arrays.copyOfRange(bytes, at, at + part.width()), masking);
        items.add(item);
        at += part.width();
        return item.value();
    }

    void requireEnd() {
        if (left() > 0) {
            throw new UnreadableException(
                    "the last field ends at offset " + at + ", with " + Shown.bytes(left()) + " left over");
        }
    }

    int offset() {
        return at;
    }

    int left() {
        return bytes.length - at;
    }

    /** What has been read. A caller may add remarks to it. */
    List<Item> items() {
        return items;
    }
}
