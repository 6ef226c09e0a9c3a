package io.fareswitch.gateway.crypto;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * ANSI X9.9 and X9.19 over several texts side by side. One chain leaves the processor waiting for each round's
 * look-ups, and the other chains' rounds fill that wait. A lane takes the next text as soon as its own ends.
 */
final class DesMacs {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final Lane[] lanes = {new Lane(), new Lane(), new Lane()};
    private int busy;

    /** One chain. Its halves stay permuted and expanded from the first block to the last. */
    private static final class Lane {
        long left;
        long right;
        long[][] passes = {};
        long[] keys = {};
        int place;
        int at;
        int end;
        int pass;

        /** After the text come the passes that X9.19 adds to its last block. */
        void feed(byte[] texts) {
            if (at < end) {
                long block = Des.permute((long) LONGS.get(texts, at));
                left ^= Des.expand((int) (block >>> Integer.SIZE));
                right ^= Des.expand((int) block);
                at += Des.BLOCK;
            } else {
                keys = passes[++pass];
            }
        }

        boolean isDone() {
            return at >= end && pass == passes.length - 1;
        }

        void swapIn(long lastLeft, long lastRight) {
            left = lastRight;
            right = lastLeft;
        }
    }

    /** Starts a text. Its MAC is in the batch by the end of {@link #finish}. */
    void add(MacBatch batch, int place, ScheduledKey key) {
        Lane lane = lanes[busy++];
        lane.left = 0;
        lane.right = 0;
        lane.passes = key.desEncrypting;
        lane.keys = lane.passes[0];
        lane.pass = 0;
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
        switch (busy) {
            case 1 -> encrypt(lanes[0]);
            case 2 -> encrypt(lanes[0], lanes[1]);
            default -> encrypt(lanes[0], lanes[1], lanes[2]);
        }
        for (int i = busy - 1; i >= 0; i--) {
            Lane lane = lanes[i];
            if (lane.isDone()) {
                batch.mac(lane.place, (int) (Des.output(lane.left, lane.right) >>> Integer.SIZE));
                lanes[i] = lanes[--busy];
                lanes[busy] = lane;
            }
        }
    }

    private static void encrypt(Lane a) {
        long[] keys = a.keys;
        long left = a.left;
        long right = a.right;
        for (int round = 0; round < Des.ROUNDS; round += 2) {
            left ^= Des.mangle(right ^ keys[round]);
            right ^= Des.mangle(left ^ keys[round + 1]);
        }
        a.swapIn(left, right);
    }

    private static void encrypt(Lane a, Lane b) {
        long[] keysA = a.keys;
        long[] keysB = b.keys;
        long leftA = a.left;
        long rightA = a.right;
        long leftB = b.left;
        long rightB = b.right;
        for (int round = 0; round < Des.ROUNDS; round += 2) {
            leftA ^= Des.mangle(rightA ^ keysA[round]);
            leftB ^= Des.mangle(rightB ^ keysB[round]);
            rightA ^= Des.mangle(leftA ^ keysA[round + 1]);
            rightB ^= Des.mangle(leftB ^ keysB[round + 1]);
        }
        a.swapIn(leftA, rightA);
        b.swapIn(leftB, rightB);
    }

    private static void encrypt(Lane a, Lane b, Lane c) {
        long[] keysA = a.keys;
        long[] keysB = b.keys;
        long[] keysC = c.keys;
        long leftA = a.left;
        long rightA = a.right;
        long leftB = b.left;
        long rightB = b.right;
        long leftC = c.left;
        long rightC = c.right;
        for (int round = 0; round < Des.ROUNDS; round += 2) {
            leftA ^= Des.mangleByPairs(rightA ^ keysA[round]);
            leftB ^= Des.mangleByPairs(rightB ^ keysB[round]);
            leftC ^= Des.mangleByPairs(rightC ^ keysC[round]);
            rightA ^= Des.mangleByPairs(leftA ^ keysA[round + 1]);
            rightB ^= Des.mangleByPairs(leftB ^ keysB[round + 1]);
            rightC ^= Des.mangleByPairs(leftC ^ keysC[round + 1]);
        }
        a.swapIn(leftA, rightA);
        b.swapIn(leftB, rightB);
        c.swapIn(leftC, rightC);
    }
}
