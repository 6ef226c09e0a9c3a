package io.fareswitch.replay.layout;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Bytes XORed in blocks of 256, of which a sequential file's MAC is made (JT/T table 100). */
final class Fold {
    private static final int BYTES = 256;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final byte[] fold = new byte[BYTES];
    private int at;

    void add(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int run = Math.min(length - done, BYTES - at);
            int i = 0;
            for (; i + Long.BYTES <= run; i += Long.BYTES) {
                WORDS.set(fold, at + i, (long) WORDS.get(fold, at + i) ^ (long) WORDS.get(bytes, offset + done + i));
            }
            for (; i < run; i++) {
                fold[at + i] ^= bytes[offset + done + i];
            }
            done += run;
            at = (at + run) % BYTES;
        }
    }

    /** Takes the last bytes out again. Nothing may be added after. */
    void drop(byte[] last, int offset, int length) {
        at = Math.floorMod(at - length, BYTES);
        add(last, offset, length);
    }

    byte[] bytes() {
        return fold.clone();
    }
}
