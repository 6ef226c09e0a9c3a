package io.fareswitch.engine.record;

import io.fareswitch.engine.schema.KeyOfferedDecoder;
import io.fareswitch.engine.schema.KeyOfferedEncoder;
import io.fareswitch.engine.wire.SecurityControl;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A working key as the engine holds it: encrypted under its member's master key, and so of no use to it.
 *
 * @param generation counts a member's resets of one key, from 1
 * @param algorithm as {@link SecurityControl} names it
 * @param first the first eight bytes, big-endian
 * @param second the other eight; 0 for single DES
 * @param basis the check values of the master key and of the configured key that this one stands in for
 */
public record WrappedKey(int generation, int algorithm, long first, long second, long basis) {
    /** Stands for the key in the configuration, which the engine never sees. */
    public static final WrappedKey CONFIGURED = new WrappedKey(0, 0, 0, 0, 0);

    public static final WrappedKey NONE = new WrappedKey(-1, 0, 0, 0, 0);

    /** A new key, which the engine has yet to number. */
    public static WrappedKey of(int algorithm, byte[] bytes, long basis) {
        ByteBuffer halves = ByteBuffer.wrap(Arrays.copyOf(bytes, 2 * Long.BYTES));
        return new WrappedKey(NONE.generation, algorithm, halves.getLong(), halves.getLong(), basis);
    }

    public static WrappedKey decode(KeyOfferedDecoder in) {
        return new WrappedKey(in.generation(), in.algorithm(), in.first(), in.second(), in.basis());
    }

    public WrappedKey numbered(int number) {
        return new WrappedKey(number, algorithm, first, second, basis);
    }

    /** Whether it came from a reset, and so has bytes. */
    public boolean isReset() {
        return generation > CONFIGURED.generation;
    }

    public byte[] bytes() {
        byte[] both = ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(first)
                .putLong(second)
                .array();
        return algorithm == SecurityControl.SINGLE_DES ? Arrays.copyOf(both, Long.BYTES) : both;
    }

    KeyOfferedEncoder encode(KeyOfferedEncoder out, int member, int use, long stamp) {
        return out.stamp(stamp)
                .first(first)
                .second(second)
                .basis(basis)
                .generation(generation)
                .member((short) member)
                .use((byte) use)
                .algorithm((byte) algorithm);
    }
}
