package io.fareswitch.gateway.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.params.KeyParameter;

/** A member's MAC keys. It accepts any that it has been given, and sends under the one that the centre used last. */
final class Keys {
    private final boolean sm4;

    /** Newest first. */
    private final Deque<MacKey> known = new ArrayDeque<>();

    private MacKey current;

    Keys(Scenario.Party party) {
        sm4 = party.sm4();
        current = new MacKey(sm4, HexFormat.of().parseHex(party.macKey()));
        known.push(current);
    }

    boolean wereReset() {
        return known.size() > 1;
    }

    void seal(Frame frame) {
        current.seal(frame);
    }

    /** Whether a message has the MAC of one of them. */
    boolean recognise(Frame frame) {
        if (frame.sealedBy == null) {
            frame.sealedBy =
                    known.stream().filter(key -> key.accepts(frame)).findFirst().orElse(null);
        }
        return frame.sealedBy != null;
    }

    boolean accept(Frame frame) {
        if (!recognise(frame)) {
            return false;
        }
        current = frame.sealedBy;
        return true;
    }

    /** Takes the key in an 0800, and gives the 0810. */
    Frame take(Frame offer) {
        byte[] key = (offer.has(48) ? offer.get(48).substring(2) : offer.get(96)).getBytes(ISO_8859_1);
        BlockCipher master = sm4 ? new SM4Engine() : new DESedeEngine();
        master.init(false, new KeyParameter(HexFormat.of().parseHex(Scenario.MASTER_KEY)));
        for (int at = 0; at < key.length; at += master.getBlockSize()) {
            master.processBlock(key, at, key, at);
        }
        current = new MacKey(sm4, key);
        known.push(current);
        String mac = new String(HexFormat.of().parseHex(current.of(offer)), ISO_8859_1);
        Check.WELL_FORMED.require(offer.get(Frame.MAC).startsWith(mac), () -> "not under the new key: " + offer);
        return current.seal(offer.answer("00").put(48, null).put(96, null));
    }
}
