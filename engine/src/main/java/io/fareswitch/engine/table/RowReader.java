package io.fareswitch.engine.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** Takes what a {@link RowWriter} wrote. */
public final class RowReader {
    private final ByteBuffer in;

    public RowReader(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (value >>> 1) ^ -(value & 1);
            }
        }
    }

    public int integer() {
        return (int) number();
    }

    public boolean flag() {
        return number() != 0;
    }

    public <E extends Enum<E>> E choice(E[] values) {
        return values[integer()];
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public byte[] bytes() {
        byte[] bytes = new byte[integer()];
        in.get(bytes);
        return bytes;
    }
}
