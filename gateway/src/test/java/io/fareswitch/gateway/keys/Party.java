package io.fareswitch.gateway.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fareswitch.engine.wire.Field;
import io.fareswitch.engine.wire.Message;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.agrona.concurrent.UnsafeBuffer;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.DESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.engines.SM4Engine;
import org.bouncycastle.crypto.macs.CBCBlockCipherMac;
import org.bouncycastle.crypto.macs.ISO9797Alg3Mac;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * A member with cryptography of its own, on Bouncy Castle. A message is a map from field to value, with the type at 0.
 * Keys and binary fields are strings of one byte to a character.
 */
final class Party {
    static final String CENTRE = "00010000";
    static final String ZEROS = "\0".repeat(8);

    private static final List<Integer> MAC_FIELDS =
            List.of(0, 2, 3, 4, 7, 11, 18, 25, 28, 32, 33, 38, 39, 41, 42, 90, 102, 103);
    private static final List<Integer> KEY_RESET_MAC_FIELDS = List.of(0, 7, 11, 39, 53, 70, 100);
    private static final List<Integer> ECHOED = List.of(2, 3, 4, 7, 11, 18, 25, 32, 33, 37, 41, 42, 70, 100);

    final String id;
    final boolean sm4;
    String mmk;
    String mak;
    String pik;
    private int trace;

    Party(String id, boolean sm4) {
        this.id = id;
        this.sm4 = sm4;
        mmk = madeUpKey("mmk");
        mak = madeUpKey("mak");
        pik = madeUpKey("pik");
    }

    String madeUpKey(String name) {
        return ecb(true, bytes("0123456789ABCDEFFEDCBA9876543210"), (name + " ".repeat(8)).substring(0, 8) + id);
    }

    String settings() {
        return "[[member]]\nid = \"%s\"\nonline = \"127.0.0.1:0\"\nallow = [\"127.0.0.1\"]\nbins = [\"%s\"]\n"
                        .formatted(id, card().substring(0, 6))
                + (sm4 ? "cipher = \"sm4\"\n" : "")
                + setting("mmk", mmk)
                + setting("mak", mak)
                + setting("pik", pik);
    }

    String card() {
        return "31" + id.substring(4) + "0000000012345";
    }

    Map<Integer, String> notice(String code) {
        return with(Map.of(0, "0820", 33, id, 70, code), stamp());
    }

    /** The two digits are the first of field 53. */
    Map<Integer, String> keyRequest(String digits) {
        return with(notice("101"), Map.of(53, digits + "0".repeat(14)));
    }

    Map<Integer, String> purchase(Party issuer) {
        return with(
                with(stamp(), Map.of(0, "0200", 2, issuer.card(), 3, "000000", 4, "000000000200", 18, "4111")),
                Map.of(25, "00", 32, id, 33, id, 37, "0".repeat(12), 41, "GATE0001", 42, "2".repeat(15), 49, "156"));
    }

    Map<Integer, String> purchase(Party issuer, String pin) {
        return with(purchase(issuer), pinFields(pin, issuer.card()));
    }

    Map<Integer, String> pinFields(String pin, String card) {
        String block = ecb(true, pik, clearPinBlock(pin, card));
        return sm4
                ? Map.of(52, ZEROS, 53, "2400000000000000", 63, "SM016" + block)
                : Map.of(52, block, 53, pik.length() == 8 ? "2000000000000000" : "2600000000000000");
    }

    String clearPinBlock(String pin, String card) {
        int digits = sm4 ? 32 : 16;
        String field = bytes(("0" + Integer.toHexString(pin.length()) + pin + "F".repeat(digits)).substring(0, digits));
        String account = bytes("0".repeat(digits - 12) + card.substring(card.length() - 13, card.length() - 1));
        StringBuilder block = new StringBuilder();
        for (int i = 0; i < field.length(); i++) {
            block.append((char) (field.charAt(i) ^ account.charAt(i)));
        }
        return block.toString();
    }

    static Map<Integer, String> answer(Map<Integer, String> request, String code) {
        Map<Integer, String> answer = new TreeMap<>(request);
        answer.keySet().retainAll(ECHOED);
        return with(answer, Map.of(0, "%04d".formatted(Integer.parseInt(request.get(0)) + 10), 39, code));
    }

    String keyIn(Map<Integer, String> offer) {
        return ecb(false, mmk, offer.containsKey(48) ? offer.get(48).substring(2) : offer.get(96));
    }

    /** The 0810, with a MAC of the ordinary form under the offered key. */
    Map<Integer, String> acceptance(Map<Integer, String> offer) {
        Map<Integer, String> answer = answer(offer, "00");
        return with(answer, Map.of(128, hex(mac(keyIn(offer), answer))));
    }

    String checkValue(String key) {
        return ecb(true, key, ZEROS + ZEROS).substring(0, 4);
    }

    String mac(String key, Map<Integer, String> message) {
        byte[] text = (message.get(0).startsWith("08") ? KEY_RESET_MAC_FIELDS : MAC_FIELDS)
                .stream()
                        .filter(message::containsKey)
                        .map(number ->
                                number == 90 ? message.get(90).substring(0, 20) : prefixed(number, message.get(number)))
                        .collect(Collectors.joining(" "))
                        .getBytes(ISO_8859_1);
        Mac mac = sm4 || key.length() == 8
                ? new CBCBlockCipherMac(sm4 ? new SM4Engine() : new DESEngine(), 32)
                : new ISO9797Alg3Mac(new DESEngine(), 32);
        mac.init(new KeyParameter(key.getBytes(ISO_8859_1)));
        mac.update(text, 0, text.length);
        byte[] out = new byte[4];
        mac.doFinal(out, 0);
        return new String(out, ISO_8859_1);
    }

    /** Adds a MAC under the member's key, unless the message has one or needs none. */
    byte[] encode(Map<Integer, String> message) {
        Map<Integer, String> fields = new TreeMap<>(message);
        if (!message.get(0).startsWith("08")) {
            fields.putIfAbsent(128, hex(mac(mak, message)));
        }
        String type = fields.remove(0);
        byte[] bitmaps = Arrays.copyOf(new byte[] {(byte) 0x80}, 16);
        StringBuilder values = new StringBuilder();
        fields.forEach((number, value) -> {
            bitmaps[(number - 1) / 8] |= (byte) (0x80 >>> ((number - 1) % 8));
            values.append(prefixed(number, value));
        });
        String body = type + new String(bitmaps, ISO_8859_1) + values;
        return (".\2%04d%-11s%-11s\0\0\0\0%s\0%s".formatted(46 + body.length(), CENTRE, id, "00000000", "00000") + body)
                .getBytes(ISO_8859_1);
    }

    /** A reject gives only its code, at -1. */
    static Map<Integer, String> decode(byte[] frame) {
        Message message = new Message().wrap(new UnsafeBuffer(frame), 0, frame.length);
        if (message.rejectCode() != 0) {
            return Map.of(-1, new String(frame, 41, 5, ISO_8859_1));
        }
        if (Integer.parseInt(new String(frame, 2, 4, ISO_8859_1)) != frame.length) {
            throw new AssertionError("the header gives another length");
        }
        Map<Integer, String> fields = new TreeMap<>(Map.of(0, new String(frame, 46, 4, ISO_8859_1)));
        Arrays.stream(Field.values()).filter(message::has).forEach(f -> fields.put(f.number(), message.text(f)));
        return fields;
    }

    static Map<Integer, String> with(Map<Integer, String> message, Map<Integer, String> more) {
        Map<Integer, String> both = new TreeMap<>(message);
        both.putAll(more);
        return both;
    }

    static String hex(String bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes.getBytes(ISO_8859_1));
    }

    private static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    }

    private Map<Integer, String> stamp() {
        return Map.of(7, "1221083000", 11, "%06d".formatted(++trace));
    }

    private String ecb(boolean encrypt, String key, String text) {
        BlockCipher cipher = sm4 ? new SM4Engine() : key.length() == 8 ? new DESEngine() : new DESedeEngine();
        cipher.init(encrypt, new KeyParameter(key.getBytes(ISO_8859_1)));
        byte[] blocks = text.getBytes(ISO_8859_1);
        for (int at = 0; at < blocks.length; at += cipher.getBlockSize()) {
            cipher.processBlock(blocks, at, blocks, at);
        }
        return new String(blocks, ISO_8859_1);
    }

    private static String prefixed(int number, String value) {
        int digits = number == 0 ? 0 : Field.numbered(number).prefix();
        return "%03d".formatted(value.length()).substring(3 - digits) + value;
    }

    private static String setting(String name, String key) {
        return key == null ? "" : name + " = \"" + hex(key) + "\"\n";
    }
}
