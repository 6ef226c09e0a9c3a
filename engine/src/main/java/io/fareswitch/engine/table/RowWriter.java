package io.fareswitch.engine.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Values one after another, for a {@link RowReader} to take in the same order. A number takes 1 to 10 bytes. */
public final class RowWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(64);

    /** Seven bits to a byte, with the sign in the lowest bit. */
    public RowWriter number(long value) {
        long rest = (value << 1) ^ (value >> (Long.SIZE - 1));
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
        return this;
    }

    public RowWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    /** By its place, so an enum that is written only grows at its end. */
    @SuppressWarnings("EnumOrdinal")
    public RowWriter choice(Enum<?> value) {
        return number(value.ordinal());
    }

    public RowWriter text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    public RowWriter bytes(byte[] value) {
        number(value.length);
        out.writeBytes(value);
        return this;
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }
}
