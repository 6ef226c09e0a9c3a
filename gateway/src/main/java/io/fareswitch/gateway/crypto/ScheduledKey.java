package io.fareswitch.gateway.crypto;

import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.Pack;

/** A key with its round keys worked out, in both directions. Those of the other cipher are empty. */
final class ScheduledKey {
    final ClearKey clear;
    final Algorithm algorithm;
    final int checkValue;

    /** One pass for single DES, three for double. */
    final long[][] desEncrypting;

    final long[][] desDecrypting;
    final int[] sm4Encrypting;
    final int[] sm4Decrypting;

    ScheduledKey(ClearKey clear) {
        this.clear = clear;
        algorithm = clear.algorithm();
        checkValue = clear.checkValue();
        sm4Encrypting = algorithm == Algorithm.SM4 ? Sm4.schedule(clear.bytes()) : new int[0];
        sm4Decrypting = Arrays.reverse(sm4Encrypting);
        desEncrypting = switch (algorithm) {
            case SINGLE_DES -> new long[][] {half(0)};
            case DOUBLE_DES -> new long[][] {half(0), reversed(half(1)), half(0)};
            case SM4 -> new long[0][];
        };
        desDecrypting = new long[desEncrypting.length][];
        for (int pass = 0; pass < desEncrypting.length; pass++) {
            desDecrypting[pass] = reversed(desEncrypting[pass]);
        }
    }

    private long[] half(int index) {
        return Des.schedule(Pack.bigEndianToLong(clear.bytes(), index * Des.BLOCK));
    }

    private static long[] reversed(long[] roundKeys) {
        long[] reversed = new long[roundKeys.length];
        for (int round = 0; round < reversed.length; round++) {
            reversed[round] = roundKeys[roundKeys.length - 1 - round];
        }
        return reversed;
    }
}
