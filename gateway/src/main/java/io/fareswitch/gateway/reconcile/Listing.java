package io.fareswitch.gateway.reconcile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fareswitch.engine.settings.ClearingFile;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a transaction, the member's or the centre's.
 *
 * @param key the same for two that may be of one transaction
 * @param file of the centre's, the file that has it; else null
 * @param day of the centre's, its settlement day
 * @param line its line in that file or in the member's; 0 if the file has no lines
 * @param values each {@link Part} and a tab; nothing before the tab if the record does not say
 */
record Listing(long key, Moment time, @Nullable ClearingFile file, int day, long line, String values) {
    static final char END = '\t';

    static final Comparator<Listing> BY_KEY = (one, other) -> {
        if (one.key != other.key) {
            return Long.compare(one.key, other.key);
        }
        int byTime = Long.compare(one.time.second(), other.time.second());
        return byTime != 0 ? byTime : Long.compare(one.line, other.line);
    };

    static final Sorter.Codec<Listing> CODEC = new Sorter.Codec<>(Listing::write, Listing::read);

    private static final List<ClearingFile> FILES = List.of(ClearingFile.values());

    /** With its key taken from one of its values. */
    static Listing of(Part keyed, Moment time, @Nullable ClearingFile file, int day, long line, String values) {
        return new Listing(keyOf(valueIn(values, keyed)), time, file, day, line, values);
    }

    /** The first of the {@link #values}, in order. The rest are empty. */
    static String joined(String... first) {
        return String.join(String.valueOf(END), first) + String.valueOf(END).repeat(Part.ALL.size() - first.length + 1);
    }

    /** FNV-1a. Two values that shared a key would still be seen to differ. */
    static long keyOf(String value) {
        long hash = 0xCBF29CE484222325L;
        String code = Part.withoutZeros(value);
        for (int i = 0; i < code.length(); i++) {
            hash = (hash ^ code.charAt(i)) * 0x100000001B3L;
        }
        return hash;
    }

    boolean isOurs() {
        return file != null;
    }

    String get(Part part) {
        return valueIn(values, part);
    }

    String shown(Part part) {
        return part.shown(get(part));
    }

    long amountFen() {
        String amount = get(Part.AMOUNT);
        return amount.isEmpty() ? 0 : Long.parseLong(amount);
    }

    /** Whether the other has every value that this has, to the letter. Most do, so it allocates nothing. */
    boolean isRepeatedBy(Listing other) {
        for (int at = 0, there = 0; at < values.length(); ) {
            int length = values.indexOf(END, at) + 1 - at;
            if (length > 1 && !values.regionMatches(at, other.values, there, length)) {
                return false;
            }
            at += length;
            there = other.values.indexOf(END, there) + 1;
        }
        return true;
    }

    private static String valueIn(String values, Part part) {
        int at = 0;
        for (int before = 0; before < part.ordinal(); before++) {
            at = values.indexOf(END, at) + 1;
        }
        return values.substring(at, values.indexOf(END, at));
    }

    void write(ByteBuffer out) {
        out.putLong(key).putLong(time.second()).putInt(time.span()).put((byte) (time.dated() ? 1 : 0));
        out.put((byte) (file == null ? -1 : file.ordinal())).putInt(day).putLong(line);
        writeText(values, out);
    }

    static Listing read(ByteBuffer in) {
        long key = in.getLong();
        Moment time = new Moment(in.getLong(), in.getInt(), in.get() != 0);
        int file = in.get();
        return new Listing(key, time, file < 0 ? null : FILES.get(file), in.getInt(), in.getLong(), readText(in));
    }

    static void writeText(String text, ByteBuffer out) {
        byte[] bytes = text.getBytes(UTF_8);
        out.putShort((short) bytes.length).put(bytes);
    }

    static String readText(ByteBuffer in) {
        byte[] bytes = new byte[in.getShort()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }
}
