package io.fareswitch.gateway.exchange;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.agrona.collections.Int2IntHashMap;

/** The format of Unix {@code compress}. Commons Compress reads it, but does not write it. */
public final class Lzw {
    private static final int MAX_BITS = 16;
    private static final int FIRST_BITS = 9;
    private static final int BLOCK_MODE = 0x80;
    private static final int CLEAR = 256;

    /** A reader takes codes eight at a time, so a change of width waits for the group to end. */
    private static final int GROUP = 8;

    private final OutputStream out;
    private final Int2IntHashMap codes = new Int2IntHashMap(2 << MAX_BITS, 0.55f, -1);
    private int bits = FIRST_BITS;
    private int next = CLEAR + 1;
    private int written;
    private int pending;
    private int pendingBits;

    private Lzw(OutputStream out) {
        this.out = out;
    }

    /** Closes neither stream. */
    public static void compress(InputStream in, OutputStream file) throws IOException {
        OutputStream out = new BufferedOutputStream(file);
        out.write(new byte[] {0x1F, (byte) 0x9D, (byte) (BLOCK_MODE | MAX_BITS)});
        new Lzw(out).encode(in);
        out.flush();
    }

    private void encode(InputStream in) throws IOException {
        byte[] chunk = new byte[64 * 1024];
        int prefix = in.read();
        for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
            for (int i = 0; i < length; i++) {
                int value = chunk[i] & 0xFF;
                int longer = codes.get((prefix << Byte.SIZE) | value);
                if (longer < 0) {
                    put(prefix);
                    learn((prefix << Byte.SIZE) | value);
                }
                prefix = longer < 0 ? value : longer;
            }
        }
        if (prefix >= 0) {
            put(prefix);
        }
        if (pendingBits > 0) {
            out.write(pending);
        }
    }

    private void learn(int string) throws IOException {
        if (next == 1 << MAX_BITS) {
            put(CLEAR);
            changeWidth(FIRST_BITS);
            codes.clear();
            next = CLEAR + 1;
            return;
        }
        if (next == 1 << bits) {
            changeWidth(bits + 1);
        }
        codes.put(string, next++);
    }

    private void changeWidth(int to) throws IOException {
        while (written % GROUP != 0) {
            put(0);
        }
        bits = to;
    }

    private void put(int code) throws IOException {
        pending |= code << pendingBits;
        for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            out.write(pending);
            pending >>>= Byte.SIZE;
        }
        written = (written + 1) % GROUP;
    }
}
