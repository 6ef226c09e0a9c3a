package io.fareswitch.gateway.simulation;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.paddings.ISO7816d4Padding;
import org.bouncycastle.crypto.params.KeyParameter;

/** A card's TAC and a member's file MAC, from Bouncy Castle. */
final class Cryptography {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int FOLD = 256;

    private final Map<String, Mac> cards = new HashMap<>();

    /** Over amount, type, terminal, terminal's sequence, date and time, all given in hex. */
    int tac(Trip trip, String signed) {
        Mac mac = cards.computeIfAbsent(trip.card(), card -> tacKey(trip.issuer(), card));
        return ByteBuffer.wrap(of(mac, HEX.parseHex(signed), 0, signed.length() / 2))
                .getInt();
    }

    private static Mac tacKey(Scenario.Party issuer, String card) {
        long serial = HexFormat.fromHexDigitsToLong(Trip.lastDigits(card));
        byte[] key = encrypt(
                issuer,
                issuer.tacKey(),
                ByteBuffer.allocate(16).putLong(serial).putLong(~serial).array());
        if (!issuer.sm4()) {
            ByteBuffer halves = ByteBuffer.wrap(key);
            key = ByteBuffer.allocate(8)
                    .putLong(halves.getLong() ^ halves.getLong())
                    .array();
        }
        Mac mac = new CBCBlockCipherMac(issuer.sm4() ? new SM4Engine() : new DESEngine(), 32, new ISO7816d4Padding());
        mac.init(new KeyParameter(key));
        return mac;
    }

    /** The end of a trailer: the file's own key under the master key, then the MAC of each half of the fold. */
    static String seal(Scenario.Party member, String content, Dice dice) {
        byte[] fold = new byte[FOLD];
        for (int i = 0; i < content.length(); i++) {
            fold[i % FOLD] ^= (byte) content.charAt(i);
        }
        byte[] key = dice.bytes(member.sm4() ? 16 : 8);
        Mac mac =
                member.sm4() ? new CBCBlockCipherMac(new SM4Engine(), 64) : new CBCBlockCipherMac(new DESEngine(), 32);
        mac.init(new KeyParameter(key));
        return HEX.formatHex(encrypt(member, Scenario.MASTER_KEY, key))
                + HEX.formatHex(of(mac, fold, 0, FOLD / 2))
                + HEX.formatHex(of(mac, fold, FOLD / 2, FOLD / 2));
    }

    private static byte[] of(Mac mac, byte[] bytes, int offset, int length) {
        byte[] result = new byte[mac.getMacSize()];
        mac.update(bytes, offset, length);
        mac.doFinal(result, 0);
        return result;
    }

    private static byte[] encrypt(Scenario.Party member, String key, byte[] clear) {
        BlockCipher cipher = member.sm4() ? new SM4Engine() : new DESedeEngine();
        cipher.init(true, new KeyParameter(HEX.parseHex(key)));
        byte[] result = new byte[clear.length];
        for (int at = 0; at < clear.length; at += cipher.getBlockSize()) {
            cipher.processBlock(clear, at, result, at);
        }
        return result;
    }
}
