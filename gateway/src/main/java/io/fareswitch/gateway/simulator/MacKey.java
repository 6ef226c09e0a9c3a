package io.fareswitch.gateway.simulator;

import io.fareswitch.engine.wire.MacText;
import io.fareswitch.engine.wire.Message;
import io.fareswitch.gateway.crypto.ClearKey;
import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.bouncycastle.crypto.params.KeyParameter;

/** A member's own copy of its MAC key. It shares no cryptography with the switch. */
final class MacKey {
    private static final int MAC_BITS = 32;

    private final Mac mac;
    private final byte[] text = new byte[MacText.MAX_LENGTH];

    MacKey(ClearKey key) {
        mac = switch (key.algorithm()) {
            case SM4 -> new CBCBlockCipherMac(new SM4Engine(), MAC_BITS);
            case SINGLE_DES -> new CBCBlockCipherMac(new DESEngine(), MAC_BITS);
            case DOUBLE_DES -> new ISO9797Alg3Mac(new DESEngine(), MAC_BITS);
        };
        mac.init(new KeyParameter(HexFormat.of().parseHex(key.hex())));
    }

    /** What field 128 of a message should hold. */
    synchronized String of(Message message) {
        byte[] result = new byte[mac.getMacSize()];
        mac.update(text, 0, MacText.write(message, new UnsafeBuffer(text), 0));
        mac.doFinal(result, 0);
        return HexFormat.of().withUpperCase().formatHex(result);
    }
}
