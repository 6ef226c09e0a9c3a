package io.fareswitch.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.bouncycastle.crypto.params.KeyParameter;

/** A member's MAC, from Bouncy Castle's own X9.9, X9.19 and CBC-MAC. */
final class MacKey {
    private static final int[] COVERED = {2, 3, 4, 7, 11, 18, 25, 28, 32, 33, 38, 39, 41, 42, 90, 102, 103};

    private static final int[] COVERED_IN_RESET = {7, 11, 39, 53, 70, 100};

    private final Mac mac;

    MacKey(boolean sm4, byte[] key) {
        if (sm4) {
            mac = new CBCBlockCipherMac(new SM4Engine(), 32);
        } else {
            mac = key.length == 8
                    ? new CBCBlockCipherMac(new DESEngine(), 32)
                    : new ISO9797Alg3Mac(new DESEngine(), 32);
        }
        mac.init(new KeyParameter(key));
    }

    Frame seal(Frame frame) {
        return frame.put(Frame.MAC, of(frame));
    }

    boolean accepts(Frame frame) {
        return of(frame).equals(frame.get(Frame.MAC));
    }

    /** The members write only digits and capitals in these fields, so the text needs no cleaning. */
    String of(Frame frame) {
        StringBuilder text = new StringBuilder(200).append(Frame.digits(frame.type, 4));
        for (int field : frame.type < Frame.KEY_OFFER ? COVERED : COVERED_IN_RESET) {
            if (frame.has(field)) {
                String value = frame.withPrefix(field);
                text.append(' ').append(field == Frame.ORIGINAL ? value.substring(0, 20) : value);
            }
        }
        byte[] bytes = text.toString().getBytes(ISO_8859_1);
        byte[] result = new byte[4];
        mac.update(bytes, 0, bytes.length);
        mac.doFinal(result, 0);
        return HexFormat.of().withUpperCase().formatHex(result);
    }
}
