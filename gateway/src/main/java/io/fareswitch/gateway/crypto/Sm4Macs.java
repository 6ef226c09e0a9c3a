package io.fareswitch.gateway.crypto;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** SM4 CBC-MAC over two texts side by side, in the manner of {@link DesMacs}. A third would not fit the registers. */
final class Sm4Macs {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private final Lane[] lanes = {new Lane(), new Lane()};
    private int busy;

    /** One chain. */
    private static final class Lane {
        final int[] block = new int[4];
        int[] keys = {};
        int place;
        int at;
        int end;

        void feed(byte[] texts) {
            block[0] ^= (int) INTS.get(texts, at);
            block[1] ^= (int) INTS.get(texts, at + 4);
            block[2] ^= (int) INTS.get(texts, at + 8);
            block[3] ^= (int) INTS.get(texts, at + 12);
            at += Sm4.BLOCK;
        }
    }

    /** Starts a text. Its MAC is in the batch by the end of {@link #finish}. */
    void add(MacBatch batch, int place, ScheduledKey key) {
        Lane lane = lanes[busy++];
        Sm4.output(lane.block, 0, 0, 0, 0);
        lane.keys = key.sm4Encrypting;
        lane.place = place;
        lane.at = batch.offset(place);
        lane.end = lane.at + batch.length(place);
        while (busy == lanes.length) {
            step(batch);
        }
    }

    void finish(MacBatch batch) {
        while (busy > 0) {
            step(batch);
        }
    }

    private void step(MacBatch batch) {
        for (int i = 0; i < busy; i++) {
            lanes[i].feed(batch.texts());
        }
        if (busy == 1) {
            Sm4.crypt(lanes[0].block, lanes[0].keys);
        } else {
            encrypt(lanes[0].block, lanes[0].keys, lanes[1].block, lanes[1].keys);
        }
        for (int i = busy - 1; i >= 0; i--) {
            Lane lane = lanes[i];
            if (lane.at >= lane.end) {
                batch.mac(lane.place, lane.block[0]);
                lanes[i] = lanes[--busy];
                lanes[busy] = lane;
            }
        }
    }

    private static void encrypt(int[] a, int[] keysA, int[] b, int[] keysB) {
        int a0 = a[0];
        int a1 = a[1];
        int a2 = a[2];
        int a3 = a[3];
        int b0 = b[0];
        int b1 = b[1];
        int b2 = b[2];
        int b3 = b[3];
        for (int round = 0; round < Sm4.ROUNDS; round += 4) {
            a0 ^= Sm4.mangle(keysA[round] ^ a1 ^ a2 ^ a3);
            b0 ^= Sm4.mangle(keysB[round] ^ b1 ^ b2 ^ b3);
            a1 ^= Sm4.mangle(keysA[round + 1] ^ a2 ^ a3 ^ a0);
            b1 ^= Sm4.mangle(keysB[round + 1] ^ b2 ^ b3 ^ b0);
            a2 ^= Sm4.mangle(keysA[round + 2] ^ a3 ^ a0 ^ a1);
            b2 ^= Sm4.mangle(keysB[round + 2] ^ b3 ^ b0 ^ b1);
            a3 ^= Sm4.mangle(keysA[round + 3] ^ a0 ^ a1 ^ a2);
            b3 ^= Sm4.mangle(keysB[round + 3] ^ b0 ^ b1 ^ b2);
        }
        Sm4.output(a, a0, a1, a2, a3);
        Sm4.output(b, b0, b1, b2, b3);
    }
}
