package io.fareswitch.gateway.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Field 55: BER-TLV, with templates stepped into. */
final class ChipData {
    /** Tracks, the PIN, who the holder is, and script commands, which can change a PIN or a key. */
    private static final Set<String> SECRET =
            Set.of("56", "57", "5F20", "86", "99", "9F0B", "9F1F", "9F20", "9F61", "9F6B");

    private static final String CARD = "5A";
    private static final int CONSTRUCTED = 0x20;
    private static final int LONG_TAG = 0x1F;
    private static final int MORE = 0x80;

    private final byte[] bytes;
    private final int offset;
    private final Masking masking;
    private final List<Item> items = new ArrayList<>();
    private int at;

    private ChipData(byte[] bytes, int offset, Masking masking) {
        this.offset = offset;
        this.masking = masking;
        this.bytes = bytes;
    }

    /** If a length is wrong, any value may hold a part of a secret, so none is shown. */
    static List<Item> items(byte[] field, int offset, Masking masking) {
        ChipData data = new ChipData(field, offset, masking);
        try {
            data.read("55.", field.length);
            return data.items;
        } catch (UnreadableException e) {
            return List.of(new Item("55.?", "not BER-TLV", Shown.HIDDEN, String.valueOf(e.getMessage())));
        }
    }

    private void read(String path, int end) {
        while (at < end) {
            int start = at;
            int first = next(end);
            if (first == 0) {
                continue;
            }
            boolean more = (first & LONG_TAG) == LONG_TAG;
            while (more) {
                more = (next(end) & MORE) != 0;
            }
            String tag = Shown.HEX.formatHex(bytes, start, at);
            int length = length(end);
            if (length > end - at) {
                throw new UnreadableException("the tag at offset " + start + " has a length that goes past its end");
            }
            if ((first & CONSTRUCTED) != 0) {
                items.add(new Item(path + tag, Meanings.of("tag", tag), "", Shown.bytes(length)).at(offset + start));
                read(path + tag + ".", at + length);
            } else {
                items.add(item(path + tag, tag, Arrays.copyOfRange(bytes, at, at + length))
                        .at(offset + start));
                at += length;
            }
        }
    }

    private Item item(String field, String tag, byte[] value) {
        String name = Meanings.of("tag", tag);
        String hex = Shown.HEX.formatHex(value);
        if (SECRET.contains(tag) || name.isEmpty()) {
            return new Item(field, name.isEmpty() ? "unknown tag" : name, Shown.HIDDEN, Shown.bytes(value.length));
        }
        return new Item(field, name, tag.equals(CARD) ? masking.card(hex.replaceFirst("F+$", "")) : hex, "");
    }

    private int length(int end) {
        int first = next(end);
        if (first <= MORE) {
            return first;
        }
        int length = 0;
        for (int i = MORE; i < first; i++) {
            length = Math.min(length << Byte.SIZE | next(end), Short.MAX_VALUE);
        }
        return length;
    }

    private int next(int end) {
        if (at == end) {
            throw new UnreadableException("it ends inside a tag or a length, at offset " + at);
        }
        return bytes[at++] & 0xFF;
    }
}
