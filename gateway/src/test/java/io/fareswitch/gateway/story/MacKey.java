package io.fareswitch.gateway.story;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.bouncycastle.crypto.params.KeyParameter;

/** A member's own reckoning of field 128: X9.9 or X9.19 by the length of a DES key, or SM4. */
record MacKey(String cipher, String hex) {
    private static final List<Integer> COVERED =
            List.of(2, 3, 4, 7, 11, 18, 25, 28, 32, 33, 38, 39, 41, 42, 90, 102, 103);

    String macOf(Frame frame) {
        byte[] text = COVERED.stream()
                .filter(frame::has)
                .map(field -> field == 90 ? frame.get(90).substring(0, 20) : frame.prefixed(field))
                .collect(Collectors.joining(" ", frame.type() + " ", ""))
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z0-9,. ]", "")
                .replaceAll(" +", " ")
                .strip()
                .getBytes(ISO_8859_1);
        Mac mac = algorithm();
        mac.init(new KeyParameter(HexFormat.of().parseHex(hex)));
        mac.update(text, 0, text.length);
        byte[] result = new byte[mac.getMacSize()];
        mac.doFinal(result, 0);
        return HexFormat.of().withUpperCase().formatHex(result, 0, 4);
    }

    private Mac algorithm() {
        if (cipher.equals("sm4")) {
            return new CBCBlockCipherMac(new SM4Engine());
        }
        return hex.length() == 16 ? new CBCBlockCipherMac(new DESEngine()) : new ISO9797Alg3Mac(new DESEngine());
    }
}
